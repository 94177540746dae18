"""The targets, in groups that are measured together."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

import programs
from drivers import BOTH, BOTH_AT_AVX2, BUILD, LLVMPIPE, TESSERA, Driver, cpu_has, run_program

PROBE = str(BUILD / "bench/targets/bench-probe")
PICTURE = "/usr/share/glmark2/textures/crate-base.png"
FORMATS = ("bc1", "bc3", "bc6h", "bc7", "etc2", "etc2a", "astc4x4", "astc8x8")
CHANGES = ("uniform", "texture", "blend", "program", "fixed")
FRAME_PIXELS = 1280 * 720
CACHE_MIB = 32
ROUNDS = 3


@dataclass(frozen=True)
class Row:
    """Two figures, whose ratio has a bound."""
    name: str
    first: float
    second: float
    meaning: str
    target: float
    is_ceiling: bool = False

    @property
    def ratio(self) -> float:
        return self.first / self.second

    @property
    def is_met(self) -> bool:
        return self.ratio <= self.target if self.is_ceiling else self.ratio >= self.target


# Takes the group's name, and whether the run is a short one.
Group = Callable[[str, bool], Iterator[Row]]
Probe = tuple[Driver, str, object]
VERSUS = "frames/s, Tessera and llvmpipe"


def probe(driver: Driver, workload: str, argument: object) -> float:
    return float(driver.run(PROBE, driver.renderer, workload, str(argument)).split()[-1])


def best_rates(first: Probe, second: Probe, short: bool) -> tuple[float, float]:
    """The two take turns, so that a slow spell of the machine hits both."""
    rounds = [(probe(*first), probe(*second)) for _ in range(1 if short else ROUNDS)]
    return max(pair[0] for pair in rounds), max(pair[1] for pair in rounds)


@cache
def encoded_picture(format_name: str) -> str:
    path = BUILD / f"bench/targets/{format_name}.ktx"
    run_program([str(BUILD / "tessera-tex"), "encode", PICTURE, "--format", format_name,
                 "--effort", "fast", "-o", str(path)])
    return str(path)


@cache
def program_rates(program: str, at_avx2: bool, short: bool) -> list[dict[str, float]]:
    drivers: Sequence[Driver] = BOTH_AT_AVX2 if at_avx2 else BOTH
    if program == "glmark2":
        return [programs.glmark2(driver, short) for driver in drivers]
    return [{"score": programs.openarena(driver, program, short)} for driver in drivers]


def whole_program(program: str, name: str, short: bool) -> Iterator[Row]:
    ours, theirs = program_rates(program, False, short)
    yield Row(name, ours["score"], theirs["score"], VERSUS, 1.5)
    yield Row(f"{name}.interpreted", ours["score"], theirs["score"],
              "the same run: there is no compiled tier", 0.7)
    for scene in list(ours)[1:]:
        yield Row(f"{name}.{scene}", ours[scene], theirs[scene], VERSUS, 1.0)


def program_at_avx2(program: str, name: str, short: bool) -> Iterator[Row]:
    needs_cap = cpu_has("avx512f")
    ours, theirs = program_rates(program, needs_cap, short)
    yield Row(name, ours["score"], theirs["score"],
              VERSUS if needs_cap else "the uncapped run: this CPU has nothing wider", 1.2)


def small_draws(change: str, name: str, short: bool) -> Iterator[Row]:
    rates = best_rates((TESSERA, "draws", change), (LLVMPIPE, "draws", change), short)
    yield Row(name, *rates, VERSUS, 1.5)


def threads(name: str, short: bool) -> Iterator[Row]:
    two, one = (TESSERA.with_settings(TESSERA_THREADS=count) for count in "21")
    rates = best_rates((two, "pixels", FRAME_PIXELS), (one, "pixels", FRAME_PIXELS), short)
    yield Row(name, *rates, "frames/s, two threads and one", 1.8)


def scaling(workload: str, count: int, name: str, short: bool) -> Iterator[Row]:
    rates = best_rates((TESSERA, workload, count), (TESSERA, workload, 10 * count), short)
    yield Row(name, *rates, f"frames/s, {count:,} {workload} and ten times as many", 11, True)


def over_cache(format_name: str, name: str, short: bool) -> Iterator[Row]:
    path = encoded_picture(format_name)
    rates = best_rates((TESSERA, "layers", path), (LLVMPIPE, "layers", path), short)
    yield Row(name, *rates, VERSUS, 0.7 if format_name.startswith("astc") else 1.0)


def memory(format_name: str, name: str, _short: bool) -> Iterator[Row]:
    yield Row(name, probe(TESSERA, "memory", encoded_picture(format_name)), CACHE_MIB,
              "MiB, beyond the blocks and of the cache", 1.0, True)


PROGRAMS = {"glmark2": "glmark2", "openarena.opengl1": "opengl1", "openarena.opengl2": "opengl2"}
GROUPS: dict[str, Group] = {
    **{name: partial(whole_program, program) for name, program in PROGRAMS.items()},
    **{f"avx2.{name}": partial(program_at_avx2, program) for name, program in PROGRAMS.items()},
    **{f"draws.{change}": partial(small_draws, change) for change in CHANGES},
    "threads": threads,
    "scaling.pixels": partial(scaling, "pixels", FRAME_PIXELS),
    "scaling.triangles": partial(scaling, "triangles", 100_000),
    "scaling.textures": partial(scaling, "textures", 500),
    **{f"over-cache.{name}": partial(over_cache, name) for name in FORMATS},
    **{f"memory.{name}": partial(memory, name) for name in FORMATS},
}
