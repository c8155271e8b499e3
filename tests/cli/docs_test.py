"""Runs the examples in the README and the manual.

A `console` block holds commands, each after `$ `, and what they print; a line `...` stands for any lines.
A `prolog` block that starts with `% NAME` is saved under that name for the commands of its page. If that is a
file in `data/`, the block must be how the file ends.
A `cpp` block is compiled by the build, and the `text` block after it is what it prints.
"""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(os.environ["MCSSOLVE"])
PAGES = [Path("README.md"), *sorted(Path("docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.S | re.M)


def pattern(expected):
    return "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in expected.splitlines())


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


class Docs(unittest.TestCase):
    def run_page(self, page, folder):
        environment = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
        commands = 0
        for kind, text in blocks(page):
            name = re.match(r"% (\S+\.\w+)\n", text) if kind == "prolog" else None
            if name and name[1].startswith("data/"):
                self.assertTrue(Path(name[1]).read_text().endswith(text[name.end():]), f"{page}: {name[1]}")
            elif name:
                (folder / name[1]).write_text(text)
            for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text * (kind == "console"), re.M):
                done = subprocess.run(command.replace("./dev run", "mcssolve"), shell=True, cwd=folder, text=True,
                                      env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                commands += 1
                with self.subTest(page=str(page), command=command):
                    self.assertTrue(re.fullmatch(pattern(expected), done.stdout), done.stdout)
        return commands

    def test_commands_print_what_the_pages_show(self):
        commands = 0
        for page in PAGES:
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "data").symlink_to(Path("data").resolve())
                commands += self.run_page(page, Path(folder))
        self.assertGreater(commands, 10)

    def test_programs_print_what_the_page_shows(self):
        found = blocks(Path("docs/library.md"))
        outputs = [after for (kind, _), (_, after) in zip(found, found[1:]) if kind == "cpp"]
        self.assertTrue(outputs)
        for number, expected in enumerate(outputs, 1):
            program = Path(os.environ["MCSSOLVE_DOC_EXAMPLES"], f"doc_example_{number}")
            self.assertEqual(subprocess.check_output([program], text=True), expected)

    def test_every_option_is_in_the_manual_and_the_man_page(self):
        manual = Path("docs/command-line.md").read_text() + Path("docs/reasons.md").read_text()
        man_page = Path("docs/mcssolve.1").read_text().replace("\\-", "-")
        for command in ([], ["symmetries"], ["diagnose"], ["why"], ["convert"], ["generate"]):
            for option in re.findall(r"--[a-z-]+", subprocess.check_output([PROGRAM, *command, "--help"], text=True)):
                self.assertIn(option, manual)
                self.assertIn(option, man_page)

    def test_links_and_named_files_exist(self):
        for page in PAGES:
            text = page.read_text()
            prose = re.sub(r"```.*?```", "", text, flags=re.S)
            for link, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)", prose):
                target = page.parent / link if link else page
                self.assertTrue(target.exists(), f"{page}: {link}")
                if anchor:
                    self.assertIn(anchor, anchors(target), f"{page}: {link}")
            for path in re.findall(r"`((?:src|tests|bench|data|include)/[\w./]+)`", text):
                self.assertTrue(Path(path).exists(), f"{page}: {path}")


if __name__ == "__main__":
    unittest.main()
