// Private to golay_detect.
// golay_detect's rule, one step for each cell: keeps the candidate, judges it, and holds off.
//
// Cell     Its peak's level and place; `floor`, the least level that its rival lets stand; and
//          `limit`, the level that a candidate judged in this cell must reach.
// Latency  Two clocks from a cell to its report; up to one cell a clock.
// Suspend  Forgets the candidate and the hold-off.
//
//   Clock  What happens to a cell
//   0      Its level, floor and limit are compared with the candidate.
//   1      `step`. If it is stronger, the cell is taken as the candidate. If not, and the candidate
//          has now waited `span` cells, the candidate is judged and so used up.
//   2      found_valid, if the candidate was judged and passed. The hold-off starts.

`default_nettype none

module golay_detect_search #(
    parameter integer LEVEL_WIDTH = 9,
    parameter integer SPAN_WIDTH  = 4
) (
    input wire clk,
    input wire rst,

    input wire                  suspend,
    input wire [SPAN_WIDTH-1:0] span,
    input wire [          23:0] holdoff,

    input wire                          cell_valid,
    input wire        [LEVEL_WIDTH-1:0] cell_level,
    input wire        [            4:0] cell_place,
    input wire signed [           11:0] cell_floor,
    input wire signed [           11:0] cell_limit,

    output reg        found_valid,
    output reg [31:0] found_index
);

  localparam integer PAD = 12 - LEVEL_WIDTH;

  // The cell at clock 1, and how it compares with the candidate.
  reg step;
  reg [LEVEL_WIDTH-1:0] level;
  reg [4:0] place;
  reg [26:0] cell_index;
  reg born_outshone;  // its own rival outshines it
  wire stronger;  // its level is above the candidate
  wire outshone;  // its floor is
  wire too_weak;  // its limit is

  // The candidate. With none, its level and cells_to_wait are both zero.
  reg [LEVEL_WIDTH-1:0] candidate;
  reg [4:0] candidate_place;
  reg [SPAN_WIDTH-1:0] cells_to_wait;
  reg last_wait;  // cells_to_wait is 1
  reg crosstalk;  // a rival has outshone it

  // The hold-off. The search is blind from a report until cells_blind has run out.
  reg [23:0] cells_blind;
  reg holding, holds_off;
  // `reported` is found_valid && holds_off again. With a register of its own, `forget` shares no
  // gate with `blind`, which the wide count draws away from the candidate.
  reg  reported;

  wire blind = holding || (found_valid && holds_off);
  wire forget = holding || reported || suspend;
  wire take = step && stronger;
  wire judge = step && !stronger && last_wait;
  wire passes = judge && !outshone && !crosstalk && !too_weak;

  // While a cell is at clock 0, the one before it may be changing the candidate. That becomes the
  // larger of the old one and that cell, unless it is `emptied`. So the cell is compared with all
  // three, which leaves the comparisons out of the loop.
  reg  emptied;
  always @(posedge clk) emptied <= forget || judge;
  wire [11:0] new_level = {{PAD{1'b0}}, level}, old_level = {{PAD{1'b0}}, candidate};
  wire [35:0] next = {cell_limit, cell_floor, {PAD{1'b0}}, cell_level};
  wire [ 2:0] above;
  assign {too_weak, outshone, stronger} = above;

  genvar k;
  generate
    for (k = 0; k < 3; k = k + 1) begin : comparison
      wire [11:0] x = next[12*k+:12];
      wire beats_none, beats_new, beats_old;
      golay_detect_exceeds #(
          .WIDTH (12),
          .SIGNED(1)
      ) with_none (
          .x(x),
          .y(12'd0),
          .exceeds(beats_none)
      );
      golay_detect_exceeds #(
          .WIDTH (12),
          .SIGNED(1)
      ) with_new (
          .x(x),
          .y(new_level),
          .exceeds(beats_new)
      );
      golay_detect_exceeds #(
          .WIDTH (12),
          .SIGNED(1)
      ) with_old (
          .x(x),
          .y(old_level),
          .exceeds(beats_old)
      );

      reg over_none, over_new, over_old;
      always @(posedge clk) begin
        over_none <= beats_none;
        over_new  <= step ? beats_new : 1'b1;
        over_old  <= beats_old;
      end
      assign above[k] = emptied ? over_none : over_new && over_old;
    end
  endgenerate

  wire under_own_floor;
  golay_detect_exceeds #(
      .WIDTH (12),
      .SIGNED(1)
  ) with_own_rival (
      .x(cell_floor),
      .y({{PAD{1'b0}}, cell_level}),
      .exceeds(under_own_floor)
  );

  always @(posedge clk) begin
    {step, level, place} <= {cell_valid, cell_level, cell_place};
    born_outshone <= under_own_floor;
    holds_off <= holdoff != 0;

    found_valid <= passes;
    reported <= passes && holds_off;
    found_index <= {cell_index - {{27 - SPAN_WIDTH{1'b0}}, span}, candidate_place};
    holding <= blind;
    if (step) begin
      cell_index  <= cell_index + 1'b1;
      cells_blind <= cells_blind - 1'b1;
      if (cells_blind == 1) holding <= 1'b0;
      if (cells_to_wait != 0) cells_to_wait <= cells_to_wait - 1'b1;
      last_wait <= cells_to_wait == 2;
      if (outshone) crosstalk <= 1'b1;
    end
    if (take) begin
      crosstalk <= born_outshone;
      candidate <= level;
      candidate_place <= place;
      cells_to_wait <= span;
      last_wait <= span == 1;
    end
    if (!blind) cells_blind <= holdoff;
    if (forget || judge) candidate <= 0;
    if (forget) {cells_to_wait, last_wait} <= 0;
    if (suspend) holding <= 1'b0;
    if (rst) begin
      step <= 1'b0;
      found_valid <= 1'b0;
      cell_index <= 0;
    end
  end

endmodule

`default_nettype wire
