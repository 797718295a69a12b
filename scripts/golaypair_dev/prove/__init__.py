"""`make formal` and `make faults`: Yosys builds each harness of tb/formal, and ABC proves it."""
