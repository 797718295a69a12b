// The AXI-Stream rules for one port: assumed of an input, asserted of an output.
module stream_rules #(
    parameter WIDTH  = 8,
    parameter OUTPUT = 1
) (
    input wire clk,
    input wire rst,
    input wire [WIDTH-1:0] payload,
    input wire valid,
    input wire ready
);
  reg stalled = 0, was_reset = 0;
  reg [WIDTH-1:0] held;
  always @(posedge clk) {stalled, was_reset, held} <= {valid && !ready && !rst, rst, payload};

  wire obeyed = rst || ((!stalled || (valid && payload == held)) && !(was_reset && valid));
  always @* begin
    if (OUTPUT) assert (obeyed);
    else assume (obeyed);
  end
endmodule
