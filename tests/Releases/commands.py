"""The ordinary commands that every release is asked to run. Each is a list of words."""

import itertools

CLOUDS = {".ply", ".pcd", ".las", ".laz", ".e57", ".ptx", ".xyz", ".pts", ".csv", ".txt", ".bin", ".xyzn", ".xyzrgb"}
TARGETS = [".ply", ".pcd", ".las", ".laz", ".e57", ".csv", ".pts", ".bin", ".xyz"]
MOVES = [
    "--axis-angle 1,2,3,40 --translate 1,2,3",
    "--translate 10,-20,0.5",
    "--axis-angle 0,0,1,90",
    "--scale 2",
    "--translate 500000,5400000,0",
    "--quat-xyzw 0,0,0.6,0.8 --via dual-quaternion --verify",
]
OPTIONS = [
    "-o out.ply --encoding ascii",
    "-o out.pcd --encoding compressed",
    "-o out.ply --precision float",
    "-o out.las --las-scale 0.001",
    "-o out.xyz --decimals 3",
    "-o out.pcd --encoding ascii --precision double",
]
LARGEST_INPUT = 3_000_000


def files_in(folder):
    found = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return [path for path in found if path.stat().st_size <= LARGEST_INPUT]


def for_cloud(number, cloud):
    """Each cloud gets a different selection, so that all of them together cover every pair."""
    yield ["info", cloud, "--json"]
    for step in range(2):
        yield ["transform", cloud, "-o", "out" + cloud.suffix, *MOVES[(number + 3 * step) % len(MOVES)].split()]
    for step in range(3):
        yield ["convert", cloud, "-o", "out" + TARGETS[(number + 3 * step) % len(TARGETS)]]
    yield ["convert", cloud, *OPTIONS[number % len(OPTIONS)].split()]
    yield ["merge", cloud, cloud, "-o", "out" + cloud.suffix]


def all_commands(root):
    data = root.parent / "shared" / "data"
    samples = files_in(data)
    cases = files_in(root / "tests" / "Cases")
    poses = [path for path in samples if "poses" in path.relative_to(data).parts and path.suffix != ".md"]
    clouds = [path for path in samples if path.suffix in CLOUDS and path not in poses]

    for number, cloud in enumerate(clouds):
        yield from for_cloud(number, cloud)

    for target, pair in zip(itertools.cycle(TARGETS), itertools.pairwise(clouds)):
        yield ["merge", *pair, "-o", "out" + target]

    for target, case in zip(itertools.cycle(TARGETS), (path for path in cases if path.suffix in CLOUDS)):
        yield ["transform", case, "-o", "out" + case.suffix, "--translate", "1,2,3"]
        yield ["convert", case, "-o", "out" + target]

    released = root / "tests" / "Cases" / "files" / "worked-in-the-release"
    for pose in poses + [released / name for name in ("c12.csv", "ijkw.txt", "m.yaml")]:
        yield ["transform", released / "p.csv", "-o", "out.csv", "--matrix", pose]
        yield ["merge", released / "p.csv", "-o", "out.csv", "--poses", pose]

    for cloud in clouds[::4]:
        yield ["deskew", cloud, "-o", "out" + cloud.suffix, "--twist", "15,0,0,0,0,30", "--spin", "cw", "--period", "0.1"]
