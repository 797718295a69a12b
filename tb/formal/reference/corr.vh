// What docs/golay_corr.md promises for a configuration {WEIGHTS, P}: the direct filter
//
//   Ra[n] = sum over m of conj(a[m]) x[n - (L-1-m) SAMPLES_PER_CHIP],  and Rb likewise with b,
//
// where a = M_00 and b = M_01 of eq. 3. A stage with P = 0 passes only q: its h_k is 1.

// Each of the 2^N terms is a sample times a weight from every stage. A sample is below 2^IN_WIDTH in
// size, a general stage's weight below 2^COEF_WIDTH, and any other legal weight is a unit.
function integer word_bits(input integer stages);
  integer k;
  begin
    word_bits = N + IN_WIDTH + 2;
    for (k = 0; k < stages; k = k + 1) if (KIND[4*k+:4] == 2) word_bits = word_bits + COEF_WIDTH;
  end
endfunction
localparam WORD = word_bits(N + 1);
`include "reference/maths.vh"

localparam CONFIG = 8 * (N + (COEF_WIDTH * (N + 1) + 1) / 2);

function [7:0] P_of(input [CONFIG-1:0] word, input integer k);
  P_of = word[8*(k-1)+:8];
endfunction

// C_k, or with `of_s` S_k.
function `POINT weight(input [CONFIG-1:0] word, input integer k, input integer of_s);
  reg signed [COEF_WIDTH-1:0] x, y;
  begin
    {y, x} = word[8*N+(4*k+2*of_s)*COEF_WIDTH+:2*COEF_WIDTH];
    weight = point(x, y);
  end
endfunction

// A sign stage (kind 0) takes 1 and -1, and a unit stage j and -j as well.
function suits(input `POINT z, input integer kind);
  suits = z == point(1, 0) || z == point(-1, 0) || kind == 1 && (z == point(0, 1) || z == point(0, -1));
endfunction

function is_legal(input [CONFIG-1:0] word);
  integer k, other, used, kind;
  reg `POINT C, S;
  begin
    used = 0;
    for (k = 1; k <= N; k = k + 1) used = used + (P_of(word, k) != 0);
    is_legal = RUNTIME_DELAYS && RUNTIME_WEIGHTS ? used > 0 : used == N;
    for (k = 1; k <= N; k = k + 1) begin
      if (P_of(word, k) > used) is_legal = 0;
      for (other = 1; other < k; other = other + 1)
        if (P_of(word, other) != 0 && (P_of(word, k) == 0 || P_of(word, k) == P_of(word, other)))
          is_legal = 0;
    end
    for (k = 0; k <= N; k = k + 1) begin
      C = weight(word, k, 0);
      S = weight(word, k, 1);
      kind = KIND[4*k+:4];
      if (kind == 2) is_legal &= C != 0 || S != 0;
      else is_legal &= suits(S, kind) && (k == 0 ? suits(C, kind) : C == point(1, 0));
    end
  end
endfunction

// The term of Ra (s = 0) or Rb (s = 1) for the sample x that is L-1-m chips old. The bits of m are
// those of that age, inverted; an age of L or more has no term.
function `POINT term(input [CONFIG-1:0] word, input s, input [N-1:0] age, input `POINT x);
  integer k, used;
  reg [N+1:0] h;
  reg `POINT factor, units, general;
  begin
    used = 0;
    h = {s, {N + 1{1'b0}}};
    for (k = 1; k <= N; k = k + 1) begin
      h[k] = {~age, 1'b1} >> P_of(word, k);
      used = used + (P_of(word, k) != 0);
    end
    units = point(1, 0);
    general = point(1, 0);
    for (k = 0; k <= N; k = k + 1) begin
      factor = conj(entry(weight(word, k, 0), weight(word, k, 1), h[k], h[k+1]));
      if (KIND[4*k+:4] == 2) general = times(general, factor);
      else units = times_unit(units, factor);
    end
    term = age >> used != 0 ? 0 : times_unit(times(general, x), units);
  end
endfunction
