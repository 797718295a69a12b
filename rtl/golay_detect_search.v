// golay_detect's rule, one step for each cell: keeps the candidate, judges it, and holds off.
//
// Cell     Its peak's level and place; `floor`, the least level that its rival lets stand; and
//          `limit`, the level that a candidate judged in this cell must reach.
// Latency  Two clocks from a cell to its report; up to one cell a clock.
// Suspend  Forgets the candidate and the hold-off.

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

  // A comparison as the sign of a subtraction, which is one carry chain and no other logic.
  // verilator lint_off UNUSEDSIGNAL
  function exceeds(input [11:0] x, input [LEVEL_WIDTH-1:0] y);
    reg [12:0] difference;
    begin
      difference = {{13 - LEVEL_WIDTH{1'b0}}, y} - {x[11], x};
      exceeds = difference[12];
    end
  endfunction
  // verilator lint_on UNUSEDSIGNAL

  // A candidate of level zero is no candidate.
  reg [LEVEL_WIDTH-1:0] level, candidate;
  reg [4:0] place, candidate_place;
  reg [SPAN_WIDTH-1:0] cells_to_wait;
  reg [23:0] cells_blind;
  reg [26:0] cell_index;
  wire stronger, outshone, too_weak;
  reg step, born_outshone, crosstalk, holding, holds_off;
  reg last_wait;  // cells_to_wait is 1

  wire blind = holding || (found_valid && holds_off);
  wire forget = blind || suspend;
  wire take = step && stronger;
  wire judge = step && !stronger && last_wait;

  // The next cell is compared with each value that the candidate may take, and only the result
  // for the right one is kept. That leaves the comparisons out of the loop.
  wire [35:0] next = {cell_limit, cell_floor, {12 - LEVEL_WIDTH{1'b0}}, cell_level};
  wire [2:0] above;
  assign {too_weak, outshone, stronger} = above;

  genvar k;
  generate
    for (k = 0; k < 3; k = k + 1) begin : comparison
      wire [11:0] x = next[12*k+:12];
      reg over_none, over_new, over_old;
      always @(posedge clk) begin
        over_none <= forget || judge ? exceeds(x, 0) : 1'b0;
        over_new  <= !forget && take ? exceeds(x, level) : 1'b0;
        over_old  <= forget || judge || take ? 1'b0 : exceeds(x, candidate);
      end
      assign above[k] = over_none || over_new || over_old;
    end
  endgenerate

  always @(posedge clk) begin
    {step, level, place} <= {cell_valid, cell_level, cell_place};
    born_outshone <= exceeds(cell_floor, cell_level);
    holds_off <= holdoff != 0;

    found_valid <= judge && !outshone && !crosstalk && !too_weak;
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
