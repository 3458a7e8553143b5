"""Lists how today's tool differs from the released ones, and fails if corrections.txt does not explain a difference.

A command that a release refused may do anything now. Of one that it ran, the exit code, the printed JSON and the files
are compared. So is the number of warnings, but not their wording.
"""

import concurrent.futures
import fnmatch
import hashlib
import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile

from commands import all_commands

PAGE = 1024
PAGE_PAYLOAD = 1020
LAS_DATE = slice(90, 94)


def digest(path):
    """Leaves out what changes from run to run: the date of a LAS file, and the GUIDs and checksums of an E57."""
    content = bytearray(path.read_bytes())
    if path.suffix in (".las", ".laz"):
        content[LAS_DATE] = bytes(4)
    elif path.suffix == ".e57":
        payload = b"".join(content[start : start + PAGE_PAYLOAD] for start in range(0, len(content), PAGE))
        content = re.sub(rb"\{[0-9A-F-]{36}\}", b"", payload)
    return hashlib.sha256(content).hexdigest()


def run(tool, words):
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([tool, *words], cwd=folder, capture_output=True, text=True, errors="replace")
        printed_json = "--json" in words and done.returncode == 0
        return {
            "exit": done.returncode,
            "json": json.loads(done.stdout) if printed_json else {},
            "files": {path.name: digest(path) for path in pathlib.Path(folder).iterdir()},
            "warnings": len(re.findall("^warning:", done.stderr, re.MULTILINE)),
        }


def run_all(tool, commands):
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        return dict(zip(commands, pool.map(lambda words: run(tool, words), commands.values())))


def results_of_release(folder, commands):
    """A release never changes, so its results are kept."""
    kept = folder / "results.json"
    results = json.loads(kept.read_text()) if kept.exists() else {}
    missing = {line: words for line, words in commands.items() if line not in results}
    results.update(run_all(folder / "tool" / "GpuRigid.Cli", missing))
    kept.write_text(json.dumps(results))
    return results


def keeps(old, new):
    """Whether JSON has all that it had. It may have more keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and keeps(value, new[key]) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(keeps, old, new))
    return old == new


def difference(old, new):
    if old["exit"] != 0:
        return None
    if new["exit"] != 0:
        return "refused"
    if not keeps(old["json"], new["json"]):
        return "json"
    if old["files"] != new["files"]:
        return "output"
    return "warnings" if old["warnings"] != new["warnings"] else None


def read_corrections(path):
    """Each pattern, with the reason that stands above it."""
    corrections = {}
    reason = None
    for line in filter(None, path.read_text().splitlines()):
        if line.startswith("#"):
            reason = line.lstrip("# ")
        else:
            corrections[line] = reason
    return corrections


def main(root, word, releases):
    def shown(part):
        return f"{part.parent.name}/{part.name}" if isinstance(part, pathlib.Path) else part

    commands = {" ".join(map(shown, words)): words for words in all_commands(root)}
    commands = {line: words for line, words in commands.items() if word in line}
    corrections = read_corrections(root / "tests" / "Releases" / "corrections.txt")
    today = run_all(root / "artifacts" / "tool" / "GpuRigid.Cli", commands)

    explained = 0
    unexplained = 0
    for release in releases:
        results = results_of_release(root / "artifacts" / "releases" / release, commands)
        for line in commands:
            kind = difference(results[line], today[line])
            if kind is None:
                continue
            found = f"{release} {kind}: {line}"
            reason = next((why for pattern, why in corrections.items() if fnmatch.fnmatchcase(found, pattern)), None)
            print(f"corrected    {found}  ({reason})" if reason else f"UNEXPLAINED  {found}")
            explained += reason is not None
            unexplained += reason is None

    print(f"{len(commands)} commands: {explained} differences are corrections, and {unexplained} are unexplained.")
    return 1 if unexplained or not commands else 0


if __name__ == "__main__":
    sys.exit(main(pathlib.Path(sys.argv[1]), sys.argv[2], sys.argv[3:]))
