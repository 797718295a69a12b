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

  // A comparison as the borrow of a subtraction, which is one carry chain and no other logic.
  // verilator lint_off UNUSEDSIGNAL
  function exceeds(input [WIDTH:0] x, input [WIDTH:0] y);
    reg [WIDTH+1:0] difference;
    begin
      difference = {1'b0, y} - {1'b0, x};
      exceeds = difference[WIDTH+1];
    end
  endfunction
  // verilator lint_on UNUSEDSIGNAL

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
        reg later_wins;
        always @(posedge clk) begin
          earlier <= {node[2*n].best, node[2*n].lane};
          later <= {node[2*n+1].best, node[2*n+1].lane};
          later_wins <= exceeds({1'b0, node[2*n+1].best}, {1'b0, node[2*n].best});
          winner <= later_wins ? later : earlier;
        end
        assign {best, lane} = winner;
      end
    end
  endgenerate

  wire idle, opening;
  wire [4:0] beat_place;

  golay_delay #(
      .WIDTH(7),
      .DEPTH(2 * $clog2(LANES))
  ) beside_tree (
      .clk(clk),
      .clear(1'b0),
      .enable(1'b1),
      .in({!valid, valid && first_place == 0, first_place}),
      .out({idle, opening, beat_place})
  );

  // The top bits make a cell's first beat win, and an idle clock lose. Only `highest` is in the
  // loop; the outputs follow it.
  reg [WIDTH-1:0] highest;
  reg [4:0] tried_place;
  reg won;
  wire wins = exceeds({opening, node[1].best}, {idle, highest});

  always @(posedge clk) begin
    if (wins) highest <= node[1].best;
    won <= wins;
    tried_place <= beat_place | node[1].lane;
    level <= highest;
    if (won) place <= tried_place;
    if (rst) highest <= 0;
  end

endmodule

`default_nettype wire
