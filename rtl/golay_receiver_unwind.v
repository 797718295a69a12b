// Private to golay_receiver.
// A symbol as a small complex number, after a trial offset has been taken from its phase.
//
// Output   The radius is 2 * weight + 1, and the angle the middle of one of 16 sectors.
// Latency  Two clocks.

`default_nettype none

module golay_receiver_unwind (
    input  wire       clk,
    input  wire [2:0] weight,
    input  wire [7:0] phase,
    input  wire [7:0] correction,
    output reg  [9:0] term         // I, Q
);

  // 64 times the cosine in the middles of the first four sectors.
  localparam [23:0] COSINES = {6'd12, 6'd36, 6'd53, 6'd63};

  // Entry {weight, sector} is radius * cos(sector - lag).
  // verilator lint_off WIDTH
  function [128*8-1:0] table_of(input integer lag);
    integer n, sector, length;
    for (n = 0; n < 128; n = n + 1) begin
      sector = (n + 16 - lag) % 16;
      length = ((2 * (n / 16) + 1) * COSINES[6*(sector%8<4?sector%8 : 7-sector%8)+:6] + 32) / 64;
      table_of[8*n+:8] = sector >= 4 && sector < 12 ? -length : length;
    end
  endfunction
  // verilator lint_on WIDTH

  localparam [128*8-1:0] TABLE_I = table_of(0), TABLE_Q = table_of(4);

  // Only the sector is wanted.
  // verilator lint_off UNUSEDSIGNAL
  wire [7:0] angle = phase + correction;
  // verilator lint_on UNUSEDSIGNAL
  reg  [6:0] entry;

  always @(posedge clk) begin
    entry <= {weight, angle[7:4]};
    term  <= {TABLE_Q[{entry, 3'd0}+:5], TABLE_I[{entry, 3'd0}+:5]};
  end

endmodule

`default_nettype wire
