// The AXI-Stream rules for one port: asserted of an output, or assumed of an input.
module stream_rules #(
    parameter WIDTH  = 8,
    parameter OUTPUT = 1
) (
    input wire clk, rst,
    input wire [WIDTH-1:0] payload,
    input wire valid, ready
);
  reg stalled = 0, was_reset = 0;
  reg [WIDTH-1:0] held = 0;
  always @(posedge clk) {stalled, was_reset, held} <= {valid && !ready && !rst, rst, payload};

  wire valid_obeys = rst || (stalled ? valid : !(was_reset && valid));
  wire [WIDTH-1:0] changed = rst || !stalled ? 0 : payload ^ held;
  if (OUTPUT) begin : rule
    always @* valid_holds : assert (valid_obeys);
    never payload[WIDTH-1:0] (changed);
  end else begin : given
    always @* assume (valid_obeys && changed == 0);
  end
endmodule
