// Private to golay_detect.
// x > y, as the sign of y - x. That is one carry chain, where `>` would add other logic to it.
//
// Latency  None.

`default_nettype none

module golay_detect_exceeds #(
    parameter integer WIDTH  = 9,
    parameter integer SIGNED = 0   // 1: x and y are two's complement
) (
    input wire [WIDTH-1:0] x,
    input wire [WIDTH-1:0] y,
    output wire exceeds
);

  // verilator lint_off UNUSEDSIGNAL
  wire [WIDTH:0] difference = {SIGNED != 0 && y[WIDTH-1], y} - {SIGNED != 0 && x[WIDTH-1], x};
  // verilator lint_on UNUSEDSIGNAL
  assign exceeds = difference[WIDTH];

endmodule

`default_nettype wire
