"""The program as scripts see it: JSON, exit statuses, signals and failing output."""
import json
import os
import resource
import shlex
import shutil
import signal
import subprocess
import tempfile
import unittest
from xml.etree import ElementTree

PROGRAM = os.environ["MCSSOLVE"]
EXAMPLE = "data/example.mcs"
ENDLESS = b"{ p(1..80) }."


def run(*words, text=b"", **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([PROGRAM, *words], input=text, stderr=subprocess.PIPE, timeout=120, **options)


def start(*words, text):
    process = subprocess.Popen([PROGRAM, "-", *words], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                               stderr=subprocess.PIPE)
    process.stdin.write(text)
    process.stdin.close()
    return process


class Program(unittest.TestCase):
    def report(self, *words, text=b"", status=0):
        done = run(*words, "--json", text=text)
        self.assertEqual(done.returncode, status, done.stderr)
        return json.loads(done.stdout)

    def refused(self, status, message, *words, text=b""):
        done = run(*words, text=text)
        self.assertEqual((done.returncode, done.stdout), (status, b""))
        self.assertIn(message, done.stderr.decode())

    def test_json_of_a_listing(self):
        report = self.report(EXAMPLE, "--root", "1", "--assume", "(1:b)")
        self.assertEqual(report, {"equilibria": [{"1": ["b"], "2": ["d"], "3": None}], "result": "satisfiable",
                                  "listed": 1, "exhausted": True, "symmetry": {"order": "2", "exact": True}})
        self.assertNotIn("equilibria", self.report(EXAMPLE, "-q"))
        self.assertEqual(self.report("-", "--symmetry=off", text=ENDLESS)["listed"], 10)

    def test_json_of_an_optimum(self):
        report = self.report("-", text=b"1 { a; b; c } 1. :~ a. [1@1] :~ b. [-2]")
        self.assertEqual((report["equilibria"], report["cost"], report["priorities"], report["optimal"]),
                         ([{"1": ["b"]}], [0, -2], [1, 0], True))
        self.assertIsNone(self.report("-", text=b"{ a }. :- a. :- not a. :~ a. [1]")["cost"])
        hard = b"1 { on(J,1..21) } 1 :- J = 1..20. :- on(J,M), on(K,M), J < K. :~ on(_,M). [1,M]"
        report = self.report("-", "--symmetry=off", "--time-limit=1", text=hard, status=75)
        self.assertFalse(report["optimal"])
        self.assertLess(report["lower_bound"], [20])

    def test_json_and_picture_of_reasons(self):
        text = b'p("<&\\"").\nr: :- (1:p(X)).'
        rule = self.report("why", "-", text=text)["conflicts"][0]["rules"][0]
        self.assertEqual((rule["line"], rule["label"], rule["values"]), (2, "r", {"X": '"<&\\""'}))
        self.assertEqual(self.report("diagnose", "-", "--parts", text=text)["count"], "1")
        picture = run("why", "-", "--atom=(1:q)", "--to=dot", text=b'p("<&\\""). q :- p(_).').stdout
        self.assertIn(rb'label="p(\"<&amp;\\\"\")"', picture)
        self.refused(2, "one atom", "why", "-", "--atom=not (1:a)", text=b"a.")

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
    def test_graphviz_draws_any_name(self):
        def drawn(*words, text):
            graph = run(*words, text=text.encode()).stdout
            picture = subprocess.run(["dot", "-Tsvg"], input=graph, capture_output=True)
            self.assertEqual((picture.returncode, picture.stderr), (0, b""))
            return {each.text for each in ElementTree.fromstring(picture.stdout).findall(".//{*}text")}
        long = "é" * 20000
        text = (f'#context a. n("&lt;\\\\N"; "\x01\x1b\uffff"; "{long}1{long}"; "{long}2{long}").'
                "#context c(X) :- (a:n(X)). p :- (a:n(X)). #context b. q :- (c(X):p) : (a:n(X)).")
        for words in (["convert", "-", "--to=dot"], ["why", "-", "--atom=(b:q)", "--to=dot"]):
            labels = drawn(*words, text=text)
            self.assertLessEqual({'c("&lt;\\\\N")', r'c("\x01\x1b\xef\xbf\xbf")'}, labels)
            self.assertLess(max(map(len, labels)), 300)
        self.assertEqual(len(drawn("convert", "-", "--to=dot", text=text)), 6)

    def test_a_diagnosis_says_when_nothing_helps(self):
        text = b"#context a. p. #context b. r: q :- (a:p). :- q."
        for words in ([], ["--parts"]):
            said = run("diagnose", "-", "--protect=r", *words, text=text).stdout
            self.assertIn(b"No change to the unprotected bridge rules restores an equilibrium.", said)
            self.assertNotIn(b"0 independent", said)
            self.assertNotIn(b"No change", run("diagnose", "-", *words, text=text).stdout)

    def test_json_of_the_other_questions(self):
        self.assertEqual(self.report("-", "--count", text=ENDLESS)["count"], str(2**80))
        self.assertEqual(self.report("-", "--count=listed", text=ENDLESS)["count"], "81")
        self.assertEqual(self.report(EXAMPLE, "--count", "--root=2", "--project=root,interface")["count"], "4")
        self.assertEqual(self.report("-", "--cautious", "-q", text=b"a. {b}.")["consequences"], {"1": ["a"]})
        self.assertIsNone(self.report("-", "--brave", text=b":- not a.")["consequences"])
        self.assertEqual(self.report("symmetries", EXAMPLE)["generators"], [[["2:f", "2:g"]]])
        report = self.report("diagnose", "-", "--explain", text=b":- a. r1: (1:a).")
        self.assertEqual(report["diagnoses"], [{"remove": ["r1"], "force": []}])
        self.assertEqual(report["explanations"], [{"keep": ["r1"], "unforced": []}])
        self.assertEqual(self.report("diagnose", "-", "--explain", text=b"a.")["explanations"], [])

    def test_text_stays_text_in_json(self):
        name = b'"\\\t\x01 \xc3\xa9'
        report = self.report("-", text=b"asp 1 0 0\n4 %d %s 0\n0\n" % (len(name), name))
        self.assertEqual(report["equilibria"], [{"1": ['"\\\t\x01 \u00e9']}])

    def test_a_file_name_that_is_no_text_leaves_json_valid(self):
        with tempfile.TemporaryDirectory() as folder:
            with open(os.fsencode(folder) + b"/\xff.mcs", "wb") as file:
                file.write(b":- a. (1:a).")
            report = self.report("diagnose", file.name)
        self.assertEqual(report["diagnoses"], [{"remove": [folder + "/\ufffd.mcs:1"], "force": []}])

    def test_shares_and_samples(self):
        text = b"#context a. { x; y }. #context b. any :- (a:x). any :- (a:y). #context c. no :- (a:x), not (b:any)."
        report = self.report("-", "--shares", text=text)
        self.assertEqual((report["count"], report["shares"]),
                         ("4", {"a": {"x": "2", "y": "2"}, "b": {"any": "3"}, "c": {}}))
        self.assertEqual(list(self.report("-", "--shares", "--root=b", text=text)["shares"]), ["a", "b"])
        self.assertNotIn("shares", self.report("-", "--shares", "-q", text=text))
        self.assertIsNone(self.report("-", "--shares", text=b":- not a.")["shares"])
        rounded = run("-", "--shares", text=b"{ p(1..80) }. some :- p(_). none :- not some.").stdout.decode()
        self.assertIn(" <0.1%  none  (1)", rounded)
        self.assertIn(">99.9%  some", rounded)
        draws = [self.report("-", "--sample=30", f"--seed={seed}", text=ENDLESS) for seed in (1, 1, 2)]
        self.assertEqual((draws[0]["listed"], draws[0]["count"], len(draws[0]["equilibria"])), (30, str(2**80), 30))
        self.assertEqual([draw == draws[0] for draw in draws], [True, True, False])
        self.assertEqual(self.report("-", "--sample=3", text=b":- not a.")["equilibria"], [])
        self.refused(2, "--sample", EXAMPLE, "--seed=1")
        self.refused(2, "--shares", EXAMPLE, "--shares", "--sample=1")

    def test_exit_codes_of_clasp(self):
        for text, status in ((ENDLESS, 10), (b":- not a.", 20), (b"a.", 30)):
            self.assertEqual(run("-", "--exit-codes=clasp", text=text).returncode, status)
            self.assertEqual(run("-", text=text).returncode, 0)

    def test_mistakes_get_their_status_and_a_hint(self):
        self.refused(2, "did you mean '--cautious'?", EXAMPLE, "--cautios")
        self.refused(2, "did you mean 'global'?", EXAMPLE, "--symmetry=globl")
        self.refused(2, "did you mean 'symmetries'?", "symetries", EXAMPLE)
        self.refused(2, "write -n 0", EXAMPLE, "0")
        self.refused(2, "did you mean '--count'?", "count", EXAMPLE)
        self.refused(2, "did you mean '--help'?", "help")
        self.refused(2, "unknown option '-1'", EXAMPLE, "-q1")
        self.refused(2, "for standard input, write -")
        self.refused(2, "error: <assumptions>:1:1: expected '(context:atom)'", EXAMPLE, "--assume=a")
        self.refused(2, "whole number", EXAMPLE, "-n", "-1")
        self.refused(2, "no context '4'", EXAMPLE, "--root=4", "--json")
        self.refused(2, "10 and 13", "generate", "diamond", "11")
        self.refused(65, ":2:3: error:", "-", "--json", text=b"a.\nb c.")
        self.refused(65, "missing.mcs", "missing.mcs")

    def test_options_of_clingo_get_a_hint(self):
        for word, hint in (("--outf=2", "--json"), ("--text", "convert"), ("--enum-mode=brave", "--brave"),
                           ("--opt-mode=optN", "-n 0"), ("-V0", "--quiet")):
            self.refused(2, hint, EXAMPLE, word)

    def test_a_label_may_be_the_name_of_a_context(self):
        text = b"#context a. x. #context b. a: y :- (a:x)."
        self.assertEqual(run("-", text=text).stderr, b"")
        self.assertIn(b"needs parentheses", run("-", text=text.replace(b"a: y", b"a:y")).stderr)

    def test_what_is_interchangeable_is_said_once(self):
        done = run("-", text=b"1 { c(1,r); c(1,g) } 1. 1 { c(2,r); c(2,g) } 1. :- c(1,r), c(1,g).")
        self.assertIn(b"Taken as interchangeable: ", done.stdout)
        self.assertEqual(done.stdout.count(b"r, g in 1:c/2"), 1)

    def test_the_hint_can_be_pasted(self):
        done = run("-", "-c", 'name="it\'s"', text=b":- name != 1.")
        self.assertEqual(shlex.split(done.stdout.decode().partition("run: ")[2]),
                         ["mcssolve", "why", "-", "-c", 'name="it\'s"'])

    def test_limits_leave_valid_json(self):
        hopeless = run("generate", "pigeons", "20").stdout
        lopsided = b"1 { on(J,1..20) } 1 :- J = 0..20. :- on(J,M), on(K,M), J < K. :- on(J,J), on(J+1,J+2)."
        for words, text in ((["-", "--symmetry=off"], hopeless), (["-", "--symmetry=off", "--count"], hopeless),
                            (["diagnose", "-", "--explain"], lopsided), (["why", "-"], lopsided)):
            report = self.report(*words, "--time-limit=0.2", text=text, status=75)
            self.assertEqual((report["result"], report["exhausted"]), ("unknown", False))
        self.assertEqual(self.report("-", "--ground-limit=100", text=b"p(1..999).", status=75)["result"], "unknown")

    def test_an_interrupt_keeps_what_was_found(self):
        with start("-n0", "--symmetry=off", "--json", text=ENDLESS) as process:
            first = process.stdout.read(1000)
            process.send_signal(signal.SIGINT)
            report = json.loads(first + process.stdout.read())
            self.assertEqual(process.wait(), 75)
        self.assertEqual((len(report["equilibria"]), report["exhausted"]), (report["listed"], False))

    def test_a_closed_pipe_ends_the_run_quietly(self):
        with start("-n0", "--symmetry=off", text=ENDLESS) as process:
            self.assertEqual(process.stdout.readline(), b"Equilibrium 1\n")
            process.stdout.close()
            self.assertEqual((process.stderr.read(), process.wait()), (b"", 74))

    def test_a_full_disk_is_reported(self):
        for words in ([EXAMPLE], ["generate", "ring", "100000"]):
            with open("/dev/full", "wb") as full:
                done = run(*words, stdout=full)
            self.assertEqual(done.returncode, 74)
            self.assertIn(b"cannot write the output", done.stderr)

    @unittest.skipIf("MCSSOLVE_SANITIZED" in os.environ, "ASan needs more address space than the limit")
    def test_exhausted_memory_is_reported(self):
        done = run("-", text=b"{ p(1..9000000) }.",
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20)))
        self.assertEqual((done.returncode, done.stderr), (71, b"mcssolve: error: out of memory\n"))

    @unittest.skipIf("MCSSOLVE_SANITIZED" in os.environ, "ASan needs more address space than the limit")
    def test_exhausted_memory_leaves_valid_json(self):
        for command, key in (([], "result"), (["why"], "conflicts"), (["diagnose"], "diagnoses"),
                             (["symmetries"], "order")):
            done = run(*command, "-", "--json", text=b"{ p(1..9000000) }.",
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20)))
            self.assertEqual(done.returncode, 71)
            self.assertIn(key, json.loads(done.stdout))

    @unittest.skipIf("MCSSOLVE_SANITIZED" in os.environ, "ASan needs more address space than the limit")
    def test_work_goes_on_without_threads_that_cannot_start(self):
        def leave_no_room_for_stacks():
            resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
            resource.setrlimit(resource.RLIMIT_STACK, (1 << 30, resource.getrlimit(resource.RLIMIT_STACK)[1]))
        text = run("generate", "diamond", "3001").stdout
        done = run("symmetries", "-", "-q", text=text, preexec_fn=leave_no_room_for_stacks)
        self.assertEqual((done.returncode, done.stdout), (0, run("symmetries", "-", "-q", text=text).stdout))

    def test_files_are_found_by_the_names_that_were_given(self):
        with tempfile.TemporaryDirectory() as folder:
            os.mkdir(folder + "/sub")
            for name, text in (("[a]", "right."), ("a", "wrong."), ("sub/b.lp", '#include "[a]".')):
                with open(f"{folder}/{name}", "w") as file:
                    file.write(text)
            for words in (["[a]"], ["sub/b.lp"], ["[a]", "-n", "1", "sub/b.lp"]):
                self.assertIn(b"1: {right}", run(*words, cwd=folder).stdout)

    def test_completion_offers_options_and_values(self):
        def offered(*words):
            script = 'source src/front/cli/completion.bash; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mcssolve; ' \
                     'echo "${COMPREPLY[*]}"'
            return subprocess.check_output(["bash", "-c", script, "-", PROGRAM, *words], text=True).split()
        self.assertEqual(offered("--br"), ["--brave", "--break"])
        self.assertEqual(offered("--engine", "=", "d"), ["decompose"])
        self.assertEqual(offered("--project", "=", "r"), ["root"])
        self.assertEqual(offered("generate", "r"), ["ring", "repairs"])


if __name__ == "__main__":
    unittest.main()
