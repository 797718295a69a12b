// Private to golay_detect.
// The highest level in each cell of 32 samples, and its place there. The earliest wins a tie.
//
// Latency  2 + 2 * log2(LANES) clocks from a cell's last beat. The result lasts one clock.

`default_nettype none

module golay_detect_peak #(
    parameter integer LANES = 1,
    parameter integer WIDTH = 9
) (
    input wire clk,
    input wire rst,

    input wire                   valid,
    input wire [            4:0] first_place,  // lane 0's
    input wire [LANES*WIDTH-1:0] levels,

    output reg [WIDTH-1:0] level,
    output reg [      4:0] place
);

  // A tree: node n joins nodes 2n and 2n + 1, and the lanes are nodes LANES and up.
  genvar n;
  generate
    for (n = 1; n < 2 * LANES; n = n + 1) begin : node
      wire [WIDTH-1:0] best;
      wire [4:0] lane;

      if (n >= LANES) begin : leaf
        localparam integer LANE = n - LANES;
        assign {best, lane} = {levels[LANE*WIDTH+:WIDTH], LANE[4:0]};
      end else begin : branch
        reg [WIDTH+4:0] earlier, later, winner;
        reg  later_wins;
        wire higher;
        golay_detect_exceeds #(
            .WIDTH(WIDTH)
        ) compare (
            .x(node[2*n+1].best),
            .y(node[2*n].best),
            .exceeds(higher)
        );
        always @(posedge clk) begin
          earlier <= {node[2*n].best, node[2*n].lane};
          later <= {node[2*n+1].best, node[2*n+1].lane};
          later_wins <= higher;
          winner <= later_wins ? later : earlier;
        end
        assign {best, lane} = winner;
      end
    end
  endgenerate

  wire idle, opening;
  wire [4:0] beat_place;

  golay_pipe #(
      .WIDTH(7),
      .DEPTH(2 * $clog2(LANES))
  ) beside_tree (
      .clk(clk),
      .clear(1'b0),
      .in({!valid, valid && first_place == 0, first_place}),
      .out({idle, opening, beat_place})
  );

  // Each beat's best is compared with `level`, and with the beat before it, `tried`, which may be
  // replacing `level` on the same clock. The right result is chosen a clock later, so no comparison
  // is in the loop. The top bits make a cell's first beat win, and an idle clock lose.
  reg [WIDTH-1:0] tried;
  reg [4:0] tried_place;
  reg over_level, over_tried, replaced;
  wire beats_level, beats_tried;
  golay_detect_exceeds #(
      .WIDTH(WIDTH + 1)
  ) with_level (
      .x({opening, node[1].best}),
      .y({idle, level}),
      .exceeds(beats_level)
  );
  golay_detect_exceeds #(
      .WIDTH(WIDTH + 1)
  ) with_tried (
      .x({opening, node[1].best}),
      .y({idle, tried}),
      .exceeds(beats_tried)
  );

  always @(posedge clk) begin
    {tried, tried_place} <= {node[1].best, beat_place | node[1].lane};
    {over_level, over_tried} <= {beats_level, beats_tried};
    replaced <= 1'b0;
    if (replaced ? over_tried : over_level) {replaced, level, place} <= {1'b1, tried, tried_place};
    if (rst) {replaced, level} <= 0;
  end

endmodule

`default_nettype wire
