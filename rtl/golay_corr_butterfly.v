// Private to golay_corr and golay_compress.
// One lane of one matrix of the lattice: p' = conj(C) p - S q, q' = conj(S) p + C q.
//
// Kind     0: S is 1 or -1. 1: S is a power of j. Both have C = 1, except in the FIRST stage,
//          where q is zero and C is as free as S. 2: any C and S.
// Latency  Kind 2: three clocks. Otherwise one, or two with RUNTIME.

`default_nettype none

module golay_corr_butterfly #(
    parameter integer IN_WIDTH = 8,
    parameter integer OUT_WIDTH = 9,
    parameter integer COEF_WIDTH = 2,
    parameter integer PARTS = 2,
    parameter integer RING = 0,
    parameter [3:0] KIND = 0,
    parameter FIRST = 1'b0,
    parameter integer RUNTIME = 0,
    parameter [4*COEF_WIDTH-1:0] WEIGHTS = 'h11,
    parameter integer DROP = 0,
    parameter integer ROUND = 0
) (
    input  wire                       clk,
    input  wire                       load,
    input  wire [   4*COEF_WIDTH-1:0] weights,
    input  wire [ PARTS*IN_WIDTH-1:0] p,
    input  wire [ PARTS*IN_WIDTH-1:0] q,
    output wire [PARTS*OUT_WIDTH-1:0] next_p,
    output wire [PARTS*OUT_WIDTH-1:0] next_q
);

  // The power of j that is the conjugate of a unit. Two bits of each coordinate tell which.
  // verilator lint_off UNUSEDSIGNAL
  function [1:0] conjugate(input [2*COEF_WIDTH-1:0] unit);
    conjugate = KIND != 0 && unit[COEF_WIDTH] ? {!unit[COEF_WIDTH+1], 1'b1} : {unit[1], 1'b0};
  endfunction
  // verilator lint_on UNUSEDSIGNAL

  // p' is p - S q, or conj(C) p in the first stage.
  function [1:0] p_turns(input [4*COEF_WIDTH-1:0] matrix);
    if (FIRST) p_turns = conjugate(matrix[0+:2*COEF_WIDTH]);
    else p_turns = 2'd2 - conjugate(matrix[2*COEF_WIDTH+:2*COEF_WIDTH]);
  endfunction

  generate
    if (KIND == 2) begin : general
      golay_corr_matrix #(
          .IN_WIDTH(IN_WIDTH),
          .OUT_WIDTH(OUT_WIDTH),
          .COEF_WIDTH(COEF_WIDTH),
          .RING(RING),
          .RUNTIME(RUNTIME),
          .WEIGHTS(WEIGHTS),
          .DROP(DROP),
          .ROUND(ROUND)
      ) multiply (
          .clk(clk),
          .load(load),
          .weights(weights),
          .in({q, p}),
          .out({next_q, next_p})
      );
    end else begin : rotation
      golay_corr_turn #(
          .IN_WIDTH(IN_WIDTH),
          .OUT_WIDTH(OUT_WIDTH),
          .PARTS(PARTS),
          .RUNTIME(RUNTIME),
          .TURNS(p_turns(WEIGHTS)),
          .DROP(DROP),
          .ROUND(ROUND)
      ) to_p (
          .clk  (clk),
          .load (load),
          .turns(p_turns(weights)),
          .base (FIRST ? q : p),
          .value(FIRST ? p : q),
          .sum  (next_p)
      );
      golay_corr_turn #(
          .IN_WIDTH(IN_WIDTH),
          .OUT_WIDTH(OUT_WIDTH),
          .PARTS(PARTS),
          .RUNTIME(RUNTIME),
          .TURNS(conjugate(WEIGHTS[2*COEF_WIDTH+:2*COEF_WIDTH])),
          .DROP(DROP),
          .ROUND(ROUND)
      ) to_q (
          .clk  (clk),
          .load (load),
          .turns(conjugate(weights[2*COEF_WIDTH+:2*COEF_WIDTH])),
          .base (q),
          .value(p),
          .sum  (next_q)
      );
    end
  endgenerate

endmodule

`default_nettype wire
