"""Chooses among the chains of matrices that give the same pair.

A factor on column h of one matrix can move to row h of the next, and a scalar can move anywhere.
Here a chain is a list of matrices with orthogonal rows; the first has only its row 0.
"""

from golaypair.arithmetic import ONE, Arithmetic, Row
from golaypair.rings import Coordinates

Matrix = list[Row]


def gather_factors(field: Arithmetic, chain: list[Matrix]) -> None:
    """Turns matrices into units by moving their factors to matrices that need a multiplier anyway.

    For the exact rings, where the rows after the first matrix have no common factor.
    """
    for k in reversed(range(len(chain) - 1)):
        factors = [field.common_factor(column) for column in zip(*chain[k], strict=True)]
        factor = max(factors, key=field.norm)
        moved = (factor, field.conjugate(factor))
        if not any(factors[0]):
            moved = moved[::-1]
        elif any(factors[1]):
            moved = (factors[0], factors[1])
        rest = [(field.divide(p, moved[0]), field.divide(q, moved[1])) for p, q in chain[k]]
        keeps_form = field.associated(field.conjugate(moved[0]), moved[1])
        if keeps_form and _is_unit(field, rest) and _absorb(field, chain, k + 1, moved):
            chain[k] = rest


def standard_rows(field: Arithmetic, chain: list[Matrix]) -> list[Row]:
    """(C, S) for each matrix, with units moved towards U_0 so that C is 1 wherever it can be."""
    rows = []
    units = (ONE, ONE)
    for matrix in chain[:0:-1]:
        top, bottom = _scale_columns(field, matrix, units)
        unit = field.direction(top[0] if any(top[0]) else top[1])
        row = (field.divide(top[0], unit), field.divide(top[1], unit))
        ratio = field.project(bottom, field.second_row(row))
        units = (unit, field.direction(ratio))
        rows.append(row)
    return [_scale_columns(field, chain[0], units)[0], *reversed(rows)]


def _absorb(field: Arithmetic, chain: list[Matrix], start: int, factors: Row) -> bool:
    """Multiplies the rows of the first general matrix that diag(factors) can reach."""
    for k in range(start, len(chain)):
        top, bottom = chain[k]
        if not _is_unit(field, chain[k]):
            chain[k] = [_scale(field, top, factors[0]), _scale(field, bottom, factors[1])]
            return True
        if field.associated(*factors):
            # A scalar passes any matrix; the unit between the two factors stays on this one.
            chain[k] = [top, _scale(field, bottom, field.divide(factors[1], factors[0]))]
            if _absorb(field, chain, k + 1, (factors[0], factors[0])):
                return True
            chain[k] = [top, bottom]
            return False
        if all(any(element) for element in top):
            return False
        factors = factors if any(top[0]) else factors[::-1]
    return False


def _is_unit(field: Arithmetic, matrix: Matrix) -> bool:
    return all(field.norm(element) <= 1 for row in matrix for element in row)


def _scale(field: Arithmetic, row: Row, factor: Coordinates) -> Row:
    return field.times(row[0], factor), field.times(row[1], factor)


def _scale_columns(field: Arithmetic, matrix: Matrix, factors: Row) -> Matrix:
    return [(field.times(p, factors[0]), field.times(q, factors[1])) for p, q in matrix]
