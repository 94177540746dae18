"""`view`, on an X server of the test's own."""

import os
import shutil
import subprocess
import time
import unittest

from builders import dds10
from harness import ENVIRONMENT, PROGRAM, ToolTest, run
from PIL import ImageGrab


@unittest.skipUnless(shutil.which("Xvfb") and shutil.which("xdotool"), "needs Xvfb and xdotool")
class Viewing(ToolTest):
    def start(self, command, **options):
        process = subprocess.Popen(command, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process

    def start_server(self):
        reader, writer = os.pipe()
        self.start(["Xvfb", "-displayfd", str(writer), "-screen", "0", "300x300x24", "-nolisten", "tcp", "-noreset"],
                   pass_fds=[writer], env={"PATH": os.environ["PATH"]}, stderr=subprocess.DEVNULL)
        os.close(writer)
        with os.fdopen(reader) as number:
            return ":" + number.readline().strip()

    def assert_shows(self, display, colour):
        deadline = time.monotonic() + 30
        while (shown := ImageGrab.grab(xdisplay=display).getpixel((100, 100))) != colour and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertEqual(shown, colour)

    def test_keys_pick_levels_faces_and_channels(self):
        faces = b"".join(bytes((face * 40, 10, 20, 255)) * 4 + bytes((face * 40, 200, 30, 255)) for face in range(6))
        path = self.save(dds10(2, 2, faces, dxgi=28, levels=2, cube=True))
        display = self.start_server()
        environment = {**ENVIRONMENT, "DISPLAY": display}
        viewer = self.start([PROGRAM, "view", path], env=environment)
        self.assert_shows(display, (0, 10, 20))
        for key, colour in {"f": (40, 10, 20), "Down": (40, 200, 30), "g": (200, 200, 200)}.items():
            subprocess.run(["xdotool", "key", key], env=environment, check=True)
            self.assert_shows(display, colour)
        subprocess.run(["xdotool", "key", "q"], env=environment, check=True)
        self.assertEqual(viewer.wait(30), 0)

    def test_no_display(self):
        path = self.save(dds10(1, 1, bytes(4), dxgi=28))
        self.assert_refused(run("view", path, env={**ENVIRONMENT, "DISPLAY": ""}), "cannot open the X display")


unittest.main()
