// What docs/golay_gen.md promises for a command. The symbols are those of eq. 3:
//
//   M_rs(n) = product over k = 0..N of U_k[h_k, h_(k+1)]
//   h_0 = r,  h_k = bit P(k) of n,  h_(N+1) = s
//
// golay_psk_gen gives the same product as a sum of phases.
`ifdef GOLAY_PSK_GEN
localparam RING = 0, QAM_STAGES = 0, COEF_WIDTH = 2, PSK = 1;
`else
localparam M = RING ? 6 : 4, PHASE_OUT = 0, PSK = 0;
`endif
// A slot's coefficient is below 2^COEF_WIDTH in size.
localparam WORD = PSK ? $clog2(M) + 1 : QAM_STAGES * COEF_WIDTH + 2;
`include "reference/maths.vh"

localparam K = $clog2(N_MAX + 1), PHASE = $clog2(M), SLOT = K + 4 * COEF_WIDTH;
localparam PHASES_AT = 8 + N_MAX * K, SLOTS_AT = PHASES_AT + 2 * (N_MAX + 1) * PHASE;
localparam COMMAND = (SLOTS_AT + QAM_STAGES * SLOT + 7) / 8 * 8;
localparam FIELD = (OUT_WIDTH + 7) / 8 * 8, SAMPLE = (2 - PHASE_OUT) * FIELD, DATA = LANES * SAMPLE;

function [5:0] N_of(input [COMMAND-1:0] command);
  N_of = command[7:2];
endfunction

function [K-1:0] P_of(input [COMMAND-1:0] command, input integer k);
  P_of = command[8+(k-1)*K+:K];
endfunction

// The phase of C_k, or with `of_s` of S_k.
function [PHASE-1:0] phase_of(input [COMMAND-1:0] command, input integer k, input integer of_s);
  phase_of = command[PHASES_AT+(2*k+of_s)*PHASE+:PHASE];
endfunction

function [N_MAX:0] beats_of(input [COMMAND-1:0] command);
  integer N;
  begin
    beats_of = 1;
    for (N = 1; N <= N_MAX; N = N + 1) if (N_of(command) == N) beats_of = (2 ** N + LANES - 1) / LANES;
  end
endfunction

function is_legal(input [COMMAND-1:0] command);
  integer k, other;
  begin
    is_legal = N_of(command) >= 1 && N_of(command) <= N_MAX;
    for (k = 0; k <= N_MAX; k = k + 1)
      if (k <= N_of(command)) begin
        if (phase_of(command, k, 0) >= M || phase_of(command, k, 1) >= M) is_legal = 0;
        if (k > 0) if (P_of(command, k) < 1 || P_of(command, k) > N_of(command)) is_legal = 0;
        for (other = 1; other < k; other = other + 1)
          if (P_of(command, other) == P_of(command, k)) is_legal = 0;
      end
    for (k = 0; k < QAM_STAGES; k = k + 1)
      if (command[SLOTS_AT+k*SLOT+:K] > N_of(command)) is_legal = 0;
  end
endfunction

function h(input [COMMAND-1:0] command, input [N_MAX-1:0] n, input integer k);
  if (k == 0) h = command[1];
  else if (k > N_MAX) h = command[0];
  else h = k > N_of(command) ? command[0] : {n, 1'b0} >> P_of(command, k);
endfunction

// C_k and S_k are units, times the C and S of every slot that names k. The factors commute, so the
// units are multiplied first, which spares the solver much.
function `POINT symbol(input [COMMAND-1:0] command, input [N_MAX-1:0] n);
  integer k, i;
  reg [N_MAX+1:0] hs;
  reg [SLOT-1:0] slot;
  reg signed [COEF_WIDTH-1:0] x, y;
  reg row, column;
  reg `POINT units, slots, factor;
  begin
    for (k = 0; k <= N_MAX + 1; k = k + 1) hs[k] = h(command, n, k);
    units = point(1, 0);
    for (k = 0; k <= N_MAX; k = k + 1) begin
      factor = entry(unit(phase_of(command, k, 0)), unit(phase_of(command, k, 1)), hs[k], hs[k+1]);
      if (k <= N_of(command)) units = times(units, factor);
    end
    slots = point(1, 0);
    for (i = 0; i < QAM_STAGES; i = i + 1) begin
      slot = command[SLOTS_AT+i*SLOT+:SLOT];
      {column, row} = hs >> slot[K-1:0];
      {y, x} = row == column ? slot[K+:2*COEF_WIDTH] : slot[K+2*COEF_WIDTH+:2*COEF_WIDTH];
      slots = times(slots, row ? conj(point(x, y)) : point(x, y));
    end
    symbol = times(units, slots);
  end
endfunction

function [PHASE-1:0] symbol_phase(input [COMMAND-1:0] command, input [N_MAX-1:0] n);
  integer k;
  reg [PHASE+1:0] c, s, factor, sum;
  begin
    symbol_phase = 0;
    for (k = 0; k <= N_MAX; k = k + 1) begin
      c = phase_of(command, k, 0);
      s = phase_of(command, k, 1);
      factor = h(command, n, k) ? (h(command, n, k + 1) ? M - c : 3 * M / 2 - s)
                                : (h(command, n, k + 1) ? s : c);
      sum = symbol_phase + factor;
      if (k <= N_of(command)) symbol_phase = sum % M[PHASE+1:0];
    end
  end
endfunction

function fits(input integer value);
  fits = value >= -(2 ** (OUT_WIDTH - 1)) && value < 2 ** (OUT_WIDTH - 1);
endfunction

// {tuser, tdata} of the beat with this number.
function [DATA:0] beat_of(input [COMMAND-1:0] command, input [N_MAX:0] number);
  integer lane, n, x, y;
  reg `POINT z;
  begin
    beat_of = 0;
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      n = number * LANES + lane;
      z = PSK ? symbol_phase(command, n) : symbol(command, n);
      x = x_of(z);
      y = y_of(z);
      if (n >> N_of(command) == 0) begin
        if (fits(x) && fits(y)) beat_of[lane*SAMPLE+:SAMPLE] = {y[FIELD-1:0], x[FIELD-1:0]};
        else beat_of[DATA] = 1;
      end
    end
    if (!is_legal(command)) beat_of = {1'b1, {DATA{1'b0}}};
  end
endfunction
