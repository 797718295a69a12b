// Private to golay_receiver.
// Keeps only the direction of each sample, so that the search needs no gain control.
//
// Output   A part is the sign of its input, or 0 if it is under half as large as the other part.
//          That gives eight directions.
// Rotated  With ROTATED, sample n is also turned back by n quarter turns, from n = 0 at reset.
// Latency  Two clocks.

`default_nettype none

module golay_receiver_signs #(
    parameter integer LANES   = 1,
    parameter integer WIDTH   = 12,
    parameter integer ROTATED = 0
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire                     in_valid,
    input  wire [LANES*2*WIDTH-1:0] in,
    output reg                      out_valid,
    output wire [      LANES*4-1:0] out
);

  reg compared;
  reg [1:0] phase;  // of lane 0, in the beat that has been compared

  always @(posedge clk) begin
    compared  <= in_valid;
    out_valid <= compared;
    if (compared) phase <= phase + LANES[1:0];
    if (rst || LANES >= 4) phase <= 2'd0;
    if (rst) {compared, out_valid} <= 2'b00;
  end

  genvar l, part;
  generate
    for (l = 0; l < LANES; l = l + 1) begin : lane
      localparam integer LANE = l;
      wire [1:0] turns = ROTATED != 0 ? phase + LANE[1:0] : 2'd0;
      wire [1:0] negate = {^turns, turns[1]};
      wire [1:0] positive, negative;

      for (part = 0; part < 2; part = part + 1) begin : parts
        wire [WIDTH-1:0] own = in[(2*l+part)*WIDTH+:WIDTH];
        wire [WIDTH-1:0] other = in[(2*l+1-part)*WIDTH+:WIDTH];
        wire [WIDTH+1:0] twice = {own[WIDTH-1], own, 1'b0};
        wire [WIDTH+1:0] once = {{2{other[WIDTH-1]}}, other};
        // Only their signs are wanted.
        // verilator lint_off UNUSEDSIGNAL
        wire [WIDTH+1:0] sum = once + twice, difference = once - twice;
        // verilator lint_on UNUSEDSIGNAL
        reg below, above;
        always @(posedge clk) {below, above} <= {sum[WIDTH+1], difference[WIDTH+1]};
        assign positive[part] = above && !below;
        assign negative[part] = below && !above;

        wire up = turns[0] ? positive[1-part] : positive[part];
        wire down = turns[0] ? negative[1-part] : negative[part];
        reg [1:0] value;
        always @(posedge clk) value <= {negate[part] ? up : down, up || down};
        assign out[(2*l+part)*2+:2] = value;
      end
    end
  endgenerate

endmodule

`default_nettype wire
