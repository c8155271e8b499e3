"""The files of each release still get the answers that it gave. Lists may be reordered, and keys added."""
import json
import os
import subprocess
import unittest
from pathlib import Path

PROGRAM = os.environ["MCSSOLVE"]


def canonical(value):
    if isinstance(value, dict):
        return {key: canonical(item) for key, item in value.items()}
    return sorted(map(canonical, value), key=repr) if isinstance(value, list) else value


class Releases(unittest.TestCase):
    def test_each_run_gives_its_released_answer(self):
        runs = [(path.parent, json.loads(line)) for path in Path(__file__).parent.glob("*/answers.jsonl")
                for line in path.read_text().splitlines()]
        self.assertTrue(runs)
        for folder, run in runs:
            with self.subTest(release=folder.name, words=run["words"]):
                done = subprocess.run([PROGRAM, *run["words"], "--json"], cwd=folder, capture_output=True)
                self.assertEqual(done.returncode, run["status"], done.stderr)
                report = json.loads(done.stdout or "{}")
                self.assertEqual(canonical({key: report[key] for key in run["answer"]}), canonical(run["answer"]))


if __name__ == "__main__":
    unittest.main()
