// Private to golay_detect.
// The inverse of golay_level: (8 + level mod 8) * 2^floor(level / 8), cut to WIDTH bits.
//
// Latency  2 clocks; one value a clock.

`default_nettype none

module golay_antilog #(
    parameter integer LEVEL_WIDTH = 9,  // 6 or more
    parameter integer WIDTH       = 45
) (
    input  wire                   clk,
    input  wire [LEVEL_WIDTH-1:0] level,
    output reg  [      WIDTH-1:0] power
);

  localparam integer GROUPS = (WIDTH + 3) / 4;

  // Shift within a group of four bits, then choose the group: one LUT an output bit.
  reg [7:0] fine;
  reg [GROUPS-1:0] group;
  wire [4*GROUPS-1:0] chosen;
  /* verilator lint_off UNUSEDSIGNAL */  // the top group may be cut
  wire [4*GROUPS-1:0] placed = (chosen & {GROUPS{fine[3:0]}}) | (chosen << 4 & {GROUPS{fine[7:4]}});
  /* verilator lint_on UNUSEDSIGNAL */

  function [4*GROUPS-1:0] fourfold(input [GROUPS-1:0] bits);
    integer k;
    for (k = 0; k < GROUPS; k = k + 1) fourfold[4*k+:4] = {4{bits[k]}};
  endfunction

  assign chosen = fourfold(group);

  always @(posedge clk) begin
    fine  <= {5'd1, level[2:0]} << level[4:3];
    group <= {{(GROUPS - 1) {1'b0}}, 1'b1} << level[LEVEL_WIDTH-1:5];
    power <= placed[WIDTH-1:0];
  end

endmodule

`default_nettype wire
