"""The program as a person sees it on a terminal: widths, colours and the progress line."""
import contextlib
import fcntl
import os
import re
import signal
import struct
import subprocess
import termios
import unittest

PROGRAM = os.environ["MCSSOLVE"]
WIDE = b"a. b. long_name(1..30). p(1..30)."


def chunks(screen):
    with contextlib.suppress(OSError):  # the other end was closed
        while chunk := os.read(screen, 4096):
            yield chunk


def shown(*words, text=b"", width=80, until=None, **environment):
    """What the program writes to a terminal. It is interrupted once that matches `until`."""
    screen, line = os.openpty()
    fcntl.ioctl(line, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
    output = b""
    with subprocess.Popen([PROGRAM, *words], stdin=subprocess.PIPE, stdout=line, stderr=line,
                          env={**os.environ, "TERM": "xterm", "NO_COLOR": "", "COLUMNS": "", **environment}) as process:
        os.close(line)
        process.stdin.write(text)
        process.stdin.close()
        for chunk in chunks(screen):
            output += chunk
            if until and re.search(until, output.decode()):
                process.send_signal(signal.SIGINT)
                until = None
    os.close(screen)
    return output.decode().replace("\r\n", "\n")


class Terminal(unittest.TestCase):
    def test_long_belief_sets_are_wrapped_and_grouped(self):
        lines = shown("-", "--symmetry=off", text=WIDE, width=50, NO_COLOR="1").splitlines()
        self.assertLessEqual(max(map(len, lines)), 50)
        self.assertEqual([line.split()[0] for line in lines if re.match(r" {4}\S", line)],
                         ["a,", "long_name(1),", "p(1),"])
        piped = subprocess.check_output([PROGRAM, "-", "--symmetry=off"], input=WIDE).decode()
        self.assertEqual(len(piped.splitlines()), 3)
        self.assertEqual("".join("".join(lines).split()), "".join(piped.split()))

    def test_columns_overrides_the_width_of_the_terminal(self):
        narrow = shown("-", text=WIDE, width=50)
        self.assertEqual(shown("-", text=WIDE, width=200, COLUMNS="50"), narrow)
        for nonsense in ("0", "-3", "20x", "99999999999"):
            self.assertEqual(shown("-", text=WIDE, width=50, COLUMNS=nonsense), narrow)
        self.assertLessEqual(max(map(len, shown("--help", COLUMNS="60", NO_COLOR="1").splitlines())), 60)

    def test_characters_take_their_own_width(self):
        for word, width in (("€€€€", 4), ("東京", 4), ("e\u0301", 1), ("\U0001f600", 2)):
            text, line = f'p("{word}").'.encode(), f'  1: {{p("{word}")}}\n'
            self.assertIn(line, shown("-", text=text, width=12 + width, NO_COLOR="1"))
            self.assertNotIn(line, shown("-", text=text, width=11 + width, NO_COLOR="1"))
            caret = shown("-", text=f'a.\tp("{word}") q.'.encode(), NO_COLOR="1").splitlines()[-1]
            self.assertEqual(caret, "    \t" + " " * (6 + width) + "^")

    def test_a_dumb_terminal_gets_progress_without_escape_codes(self):
        output = shown("-", "-q", "-n0", "--symmetry=off", "--time-limit=60", text=b"{ p(1..80) }.", until="found",
                       TERM="dumb")
        self.assertNotIn("\x1b", output)
        *_, progress, blanks, summary = output.split("\n")[0].split("\r")
        self.assertIn("found", progress)
        self.assertEqual(blanks, " " * len(progress.rstrip()))
        self.assertIn("equilibria", summary)

    def test_colours_heed_the_environment(self):
        for text, painted in ((b"a.", "\x1b[1mEquilibrium 1\x1b[0m"), (b"a b.", "\x1b[1;31merror:\x1b[0m")):
            coloured = shown("-", text=text)
            self.assertIn(painted, coloured)
            for plain in (shown("-", text=text, NO_COLOR="1"), shown("-", text=text, TERM="dumb")):
                self.assertEqual(plain, re.sub("\x1b\\[[0-9;]*m", "", coloured))

    def test_json_is_never_painted_or_wrapped(self):
        self.assertEqual(shown("-", "--json", text=WIDE, width=40),
                         subprocess.check_output([PROGRAM, "-", "--json"], input=WIDE).decode())

    def test_help_fits_and_breaks_no_word(self):
        for command in ([], ["why"], ["diagnose"], ["symmetries"], ["convert"], ["generate"]):
            words = subprocess.check_output([PROGRAM, *command, "--help"], text=True).split()
            for width in (60, 100):
                text = shown(*command, "--help", width=width, NO_COLOR="1")
                self.assertLessEqual(max(map(len, text.splitlines())), width)
                self.assertEqual(text.split(), words)

    def test_completion_offers_commands_options_and_values(self):
        script = '. src/front/cli/completion.bash; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); ' \
                 '_mcssolve; echo ${COMPREPLY[*]}'
        for words, offered in ((["dia"], "diagnose"), (["why", "--at"], "--atom"), (["why", "--to", ""], "dot"),
                               (["--symmetry", ""], "off local global full"), (["--count", "=", "l"], "listed"),
                               (["generate", "r"], "ring repairs"), (["--root", ""], ""), (["--json", ""], "")):
            self.assertEqual(subprocess.check_output(["bash", "-c", script, "bash", PROGRAM, *words], text=True),
                             offered + "\n")

    def test_progress_shows_what_was_found_and_the_bounds(self):
        hard = b"1 { on(J,1..21) } 1 :- J = 1..20. :- on(J,M), on(K,M), J < K. :~ on(_,M). [1,M]"
        for text, progress in ((hard, r"best cost 20, lower bound \d+, gap \d+%"), (b"{ p(1..80) }.", r"\d+ found")):
            output = shown("-", "-q", "-n0", "--symmetry=off", "--time-limit=60", text=text, until=progress)
            self.assertRegex(output, progress)
            self.assertIn("stopped by a signal", output)

    def test_progress_of_a_long_count(self):
        text = b"{ in(1..70) }. :- #sum { I*I*I*I*I, I : in(I) } > 2000000000."
        progress = r"counting: \d+ s, \d+ cases, [\d.]+% of the present search"
        self.assertRegex(shown("-", "--count", "--time-limit=60", text=text, until=progress), progress)


if __name__ == "__main__":
    unittest.main()
