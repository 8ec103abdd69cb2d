"""What the rule needs to know of the elements H to Kr."""
SYMBOLS = "H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr".split()
NOBLE_GASES = (2, 10, 18)


def charge(symbol: str) -> int:
    return SYMBOLS.index(symbol) + 1


def period(symbol: str) -> int:
    return 1 + sum(gas < charge(symbol) for gas in NOBLE_GASES)


def core(symbol: str) -> int:
    """The electrons below the valence shell. From Ga on they include the 3d shell."""
    z = charge(symbol)
    return 28 if z > 30 else max((gas for gas in NOBLE_GASES if gas < z), default=0)


def block(symbol: str) -> str:
    z = charge(symbol)
    return "d" if 21 <= z <= 30 else "s" if z - core(symbol) <= 2 and z < 21 else "p"


def ground(symbol: str) -> list[int]:
    """The s, p and d electrons of the ground configuration."""
    electrons, left = [0, 0, 0], charge(symbol)
    for ell in (0, 0, 1, 0, 1, 0, 2, 1):
        taken = min(left, 4 * ell + 2)
        electrons[ell] += taken
        left -= taken
    return [7, 12, electrons[2] + 1] if symbol in ("Cr", "Cu") else electrons


def high_spin(electrons: list[int]) -> list[tuple[int, int]]:
    """The alpha and beta electrons of each l, by Hund's first rule."""
    def split(ell: int, count: int) -> tuple[int, int]:
        full, rest = divmod(count, 4 * ell + 2)
        alpha = full * (2 * ell + 1) + min(rest, 2 * ell + 1)
        return alpha, count - alpha

    return [split(ell, count) for ell, count in enumerate(electrons)]
