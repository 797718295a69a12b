// `waiting` is never high for 2^BITS - 1 clocks in a row.
module deadline #(
    parameter BITS = 5
) (
    input wire clk, rst, waiting
);
  reg [BITS-1:0] waited = 0;
  always @(posedge clk) waited <= waiting && !rst ? waited + 1'b1 : 0;
  always @* is_met : assert (!(&waited));
endmodule
