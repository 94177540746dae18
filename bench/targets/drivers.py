"""Runs programs on Tessera or on llvmpipe, and checks which of them answered."""

import os
import subprocess
from dataclasses import dataclass, field, replace
from pathlib import Path

BUILD = Path(__file__).resolve().parents[2] / "build"
TIMEOUT_SECONDS = 1800
# Whatever the caller has set of these would select or tune a driver.
DRIVER_PREFIXES = ("TESSERA_", "LP_", "GALLIUM_", "MESA_", "LIBGL_", "__EGL_", "__GLX_")


class MeasurementError(Exception):
    """A program failed, or printed no result."""


@dataclass(frozen=True)
class Driver:
    renderer: str
    launcher: tuple[str, ...] = ()
    settings: dict[str, str] = field(default_factory=dict)

    def with_settings(self, **settings: str) -> "Driver":
        return replace(self, settings=self.settings | settings)

    def run(self, *command: str) -> str:
        """Returns all that the command printed."""
        environment = {k: v for k, v in os.environ.items() if not k.startswith(DRIVER_PREFIXES)}
        return run_program([*self.launcher, *command], environment | self.settings)

    def check_renderer(self, output: str) -> None:
        """The loader falls back to another driver without a word."""
        named = [line for line in output.splitlines() if "GL_RENDERER:" in line]
        if not named or not all(self.renderer in line for line in named):
            raise MeasurementError(f"the renderer is not {self.renderer}: {named}")


def run_program(command: list[str], environment: dict[str, str] | None = None) -> str:
    try:
        done = subprocess.run(command, env=environment, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                              errors="replace", timeout=TIMEOUT_SECONDS, check=False)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise MeasurementError(str(error)) from error
    if done.returncode != 0:
        raise MeasurementError(f"{' '.join(command)} failed:\n{done.stdout[-1000:]}")
    return done.stdout


TESSERA = Driver("Tessera", (str(BUILD / "tessera-run"),))
LLVMPIPE = Driver("llvmpipe", settings={
    "__EGL_VENDOR_LIBRARY_FILENAMES": "/usr/share/glvnd/egl_vendor.d/50_mesa.json",
    "__GLX_VENDOR_LIBRARY_NAME": "mesa",
    "LIBGL_ALWAYS_SOFTWARE": "1",
})
BOTH = (TESSERA, LLVMPIPE)
BOTH_AT_AVX2 = (TESSERA.with_settings(TESSERA_CPU="avx2"),
                LLVMPIPE.with_settings(LP_NATIVE_VECTOR_WIDTH="256"))


def cpu_has(flag: str) -> bool:
    return flag in Path("/proc/cpuinfo").read_text().split()
