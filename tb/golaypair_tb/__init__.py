"""cocotb drivers, checkers and benches for the golaypair cores."""

import os

# The modules in moved/ answer to the import paths of release 0.1, such as golaypair_tb.driver.
__path__.append(os.path.join(os.path.dirname(__file__), "moved"))
