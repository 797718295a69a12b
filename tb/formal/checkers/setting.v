// `value` differs from that of the clock before only while it `may_move`.
module setting #(
    parameter WIDTH = 1
) (
    input wire clk, may_move,
    input wire [WIDTH-1:0] value
);
  reg [WIDTH-1:0] old_value = 0;
  always @(posedge clk) old_value <= value;
  always @* is_held : assert (may_move || value == old_value);
endmodule
