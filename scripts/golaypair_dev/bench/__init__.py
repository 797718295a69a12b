"""Area and clock rate of the cores, measured with Yosys and nextpnr."""
