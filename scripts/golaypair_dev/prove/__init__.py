"""`make formal`: Yosys turns each harness of tb/formal into a circuit, and ABC proves it."""
