"""The examples in the manual, in the docstrings, and in `data/`."""
import doctest
import inspect
import re
import subprocess
import sys
import unittest
from pathlib import Path

import mcssolve


class Manual(unittest.TestCase):
    def test_examples_print_what_the_pages_show(self):
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
        for page in [Path("README.md"), *Path("docs").glob("*.md")]:
            examples = "\n".join(re.findall(r"^```pycon\n(.*?)^```", page.read_text(), re.S | re.M))
            runner.run(doctest.DocTestParser().get_doctest(examples, {}, str(page), None, 0))
        runner.run(doctest.DocTestParser().get_doctest(mcssolve.Term.__doc__, vars(mcssolve), "Term", None, 0))
        self.assertEqual(runner.failures, 0)
        self.assertGreater(runner.tries, 10)

    def test_the_database_example(self):
        self.assertEqual(subprocess.check_output([sys.executable, "data/orders.py"], text=True).splitlines(),
                         ["accept order 1, a table", "accept order 3, a stool", "accept order 5, a cabinet",
                          "reorder the part 'board'", "profit 260"])

    def test_all_that_is_public_has_a_docstring(self):
        for name in set(mcssolve.__all__) - {"Value"}:
            public = getattr(mcssolve, name)
            methods = [each for key, each in vars(public).items() if inspect.isfunction(each) and key[0] != "_"]
            for each in (public, *methods):
                self.assertTrue(each.__doc__, each)
