"""The files of each release still get the answers that it gave. Lists may be reordered, and keys added."""
import json
import os
import subprocess
import unittest
from pathlib import Path

PROGRAM = os.environ["MCSSOLVE"]
ORDERED = {"cost", "priorities"}
KEYED_BY_NAMES = {"equilibria", "consequences", "shares", "values"}


def keys_in(value):
    if isinstance(value, dict):
        return set(value).union(*map(keys_in, value.values()))
    return set().union(*map(keys_in, value)) if isinstance(value, list) else set()


def canonical(value, known_keys):
    """With sorted lists, and without the keys that a later release has added. None keeps all keys."""
    if isinstance(value, dict):
        return {key: item if key in ORDERED else canonical(item, None if key in KEYED_BY_NAMES else known_keys)
                for key, item in sorted(value.items()) if known_keys is None or key in known_keys}
    return sorted((canonical(item, known_keys) for item in value), key=repr) if isinstance(value, list) else value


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
                answer = {key: report[key] for key in run["answer"]}
                self.assertEqual(canonical(answer, keys_in(run["answer"])), canonical(run["answer"], None))


if __name__ == "__main__":
    unittest.main()
