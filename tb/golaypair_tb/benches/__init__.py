"""The cocotb tests. Each runs inside a simulator, started by `runner.simulate`."""
