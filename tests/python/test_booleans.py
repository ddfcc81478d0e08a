"""Overlap removal and the four booleans, before the independent judge."""

import pytest


@pytest.fixture(scope="module")
def hard(judge, full, tmp_path_factory):
    """Writes the judge's degenerate glyphs of a seed."""
    folder = tmp_path_factory.mktemp("hard")

    def write(seed):
        font = folder / f"{seed}.ufo"
        if not font.exists():
            judge("hard_cases.py", font, "--seed", seed, "--each", 250 if full else 2)
        return font

    return write


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_hard_glyphs_lose_their_overlaps(cli, judge, hard, seed, tmp_path):
    cli("remove-overlap", hard(seed), "--round", "none", "-o", tmp_path / "out.ufo")
    judge("judge.py", "overlap", hard(seed), tmp_path / "out.ufo")


def test_hard_glyphs_survive_rounding(cli, judge, hard, tmp_path):
    cli("remove-overlap", hard(1), "--round", 1, "-o", tmp_path / "out.ufo")
    judge("judge.py", "overlap", hard(1), tmp_path / "out.ufo", "--tolerance", 1.5)


@pytest.mark.parametrize("op", ["union", "difference", "intersection", "xor"])
def test_hard_glyphs_combine(cli, judge, hard, op, tmp_path):
    operation = ["--op", op, "--with-layer", "public.background", "--round", "none"]
    cli("combine", hard(1), *operation, "-o", tmp_path / "out.ufo")
    judge("judge.py", "combine", hard(1), tmp_path / "out.ufo", "--op", op)
