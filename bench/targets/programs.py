"""Frame rates of real programs, each in an X server of its own."""

import os
import re
import struct
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from drivers import Driver, MeasurementError

GAME = "/usr/games/openarena"
DEMO_ARCHIVE = "/usr/share/games/openarena/baseoa/pak6-patch088.pk3"
DEMO, DEMO_SUFFIX = "demo088-test1", ".dm_71"
SHORT_DEMO_MESSAGES = 40
GAME_SETTINGS = {
    "net_enabled": "0", "s_initsound": "0", "com_hunkmegs": "512", "r_fullscreen": "0",
    "r_mode": "-1", "r_customwidth": "1280", "r_customheight": "720",
    "r_ext_compressed_textures": "1", "timedemo": "1", "nextdemo": "quit",
}


@contextmanager
def on_desktop(driver: Driver) -> Iterator[tuple[Driver, Path]]:
    """Gives the driver a new X server, and an empty home so that no saved setting counts."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"]
    with (tempfile.TemporaryDirectory() as home,
          subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                           text=True) as server):
        try:
            display = server.stdout.readline().strip() if server.stdout else ""
            if not display:
                raise MeasurementError("Xvfb did not start")
            # llvmpipe keeps its cache of compiled shaders, as it would for a user.
            cache = os.environ.get("XDG_CACHE_HOME", str(Path.home() / ".cache"))
            yield (driver.with_settings(DISPLAY=f":{display}", HOME=home, XDG_CACHE_HOME=cache,
                                        SDL_VIDEODRIVER="x11"), Path(home))
        finally:
            server.terminate()


def glmark2(driver: Driver, short: bool) -> dict[str, float]:
    """The score, and then the frames a second of each scene."""
    with on_desktop(driver) as (desktop, _):
        output = desktop.run("glmark2", "-s", "1280x720", "-b", f":duration={0.3 if short else 2}")
    driver.check_renderer(output)
    score = re.search(r"glmark2 Score: (\d+)", output)
    scenes = re.findall(r"^\[([\w-]+)\] (.*): FPS: \d+ FrameTime: ([\d.]+)", output, re.MULTILINE)
    if not score or len(scenes) != len(re.findall(r"^\[[\w-]+\] ", output, re.MULTILINE)):
        raise MeasurementError(f"glmark2 did not run every scene:\n{output[-1000:]}")
    rates = {"score": float(score[1])}
    for number, (scene, _, milliseconds) in enumerate(scenes, 1):
        rates[f"{number:02}-{scene}"] = 1000 / float(milliseconds)
    return rates


def write_short_demo(home: Path) -> str:
    """A demo is a list of messages, each after its number and its size. It ends with -1, -1."""
    header = struct.Struct("<ii")
    with zipfile.ZipFile(DEMO_ARCHIVE) as archive:
        demo = archive.read(f"demos/{DEMO}{DEMO_SUFFIX}")
    end = 0
    for _ in range(SHORT_DEMO_MESSAGES):
        end += header.size + header.unpack_from(demo, end)[1]
    path = home / ".openarena/baseoa/demos" / f"short{DEMO_SUFFIX}"
    path.parent.mkdir(parents=True)
    path.write_bytes(demo[:end] + header.pack(-1, -1))
    return path.stem


def openarena(driver: Driver, renderer: str, short: bool) -> float:
    settings = GAME_SETTINGS | {"cl_renderer": renderer}
    arguments = [word for setting in settings.items() for word in ("+set", *setting)]
    with on_desktop(driver) as (desktop, home):
        output = desktop.run(GAME, *arguments, "+demo", write_short_demo(home) if short else DEMO)
    driver.check_renderer(output)
    # The mean time of a frame has more digits than the rate.
    summary = re.search(r"\d+ frames .* fps [\d.]+/([\d.]+)/", output)
    if not summary:
        raise MeasurementError(f"the timedemo did not end:\n{output[-1000:]}")
    return 1000 / float(summary[1])
