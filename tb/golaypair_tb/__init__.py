"""cocotb drivers, checkers and benches for the golaypair cores."""
