// Private to golay_corr and golay_compress.
// Holds the correlator's configuration and judges it.
//
// Reset    Loads P and WEIGHTS. An illegal P or WEIGHTS stops elaboration.
// Latency  `positions` and `weights` follow `load` by one clock. `error` follows it, and `ready`
//          returns, once it has passed the lattice's LATENCY clocks: four or more at run time.
// Cost     Registers and checks only for the half that is set at run time.

`default_nettype none

module golay_corr_config #(
    parameter integer N = 2,
    parameter integer COEF_WIDTH = 2,
    parameter integer RUNTIME_DELAYS = 1,
    parameter integer RUNTIME_WEIGHTS = 1,
    parameter integer LATENCY = 10,
    parameter [8*N-1:0] P = 'h0201,
    parameter [4*(N+1)-1:0] KIND = 0,
    parameter [4*COEF_WIDTH*(N+1)-1:0] WEIGHTS = 'h111111
) (
    input wire clk,
    input wire rst,

    input  wire                              load,
    input  wire [8*N+4*COEF_WIDTH*(N+1)-1:0] word,
    output wire                              ready,

    output reg  [               8*N-1:0] positions,
    output reg  [4*COEF_WIDTH*(N+1)-1:0] weights,
    output wire                          error
);

  localparam integer MATRIX_WIDTH = 4 * COEF_WIDTH;
  localparam FIXED = RUNTIME_DELAYS == 0 && RUNTIME_WEIGHTS == 0;
  localparam integer P_WIDTH = $clog2(N + 1);
  localparam [8*N-1:0] HIGH_BITS = {N{8'hff << P_WIDTH}};
  localparam [COEF_WIDTH-1:0] ZERO = 0, PLUS = 1, MINUS = ~ZERO;

  // Bit v: the low bits of some stage's P are v + 1.
  function [N-1:0] present(input [8*N-1:0] list);
    integer k, v;
    begin
      present = 0;
      for (v = 1; v <= N; v = v + 1) begin
        for (k = 0; k < N; k = k + 1) begin
          present[v-1] = present[v-1] || list[8*k+:P_WIDTH] == v[P_WIDTH-1:0];
        end
      end
    end
  endfunction

  // Bit v: the stage v places before the last is in use. Only a core set wholly at run time can
  // spare a stage.
  function [N-1:0] used(input [8*N-1:0] list);
    integer v;
    for (v = 0; v < N; v = v + 1) begin
      if (RUNTIME_DELAYS == 0 || RUNTIME_WEIGHTS == 0) used[v] = 1'b1;
      else used[v] = v == 0 || list[8*(N-1-v)+:P_WIDTH] != 0;
    end
  endfunction

  // The last n stages are in use, and 1..n are present: so they hold a permutation.
  function is_permutation(input [N-1:0] values, input [N-1:0] stages);
    is_permutation = values == stages && ((stages >> 1) & ~stages) == 0;
  endfunction

  function is_unit(input [2*COEF_WIDTH-1:0] value, input [3:0] kind);
    is_unit = value == {ZERO, PLUS} || value == {ZERO, MINUS} ||
        (kind != 0 && (value == {PLUS, ZERO} || value == {MINUS, ZERO}));
  endfunction

  // Bit k: stage k cannot apply its matrix.
  function [N:0] unfit(input [MATRIX_WIDTH*(N+1)-1:0] list);
    integer k;
    reg [2*COEF_WIDTH-1:0] C, S;
    for (k = 0; k <= N; k = k + 1) begin
      C = list[k*MATRIX_WIDTH+:2*COEF_WIDTH];
      S = list[k*MATRIX_WIDTH+2*COEF_WIDTH+:2*COEF_WIDTH];
      if (KIND[4*k+:4] == 2) unfit[k] = {S, C} == 0;
      else if (k == 0) unfit[k] = !is_unit(S, KIND[3:0]) || !is_unit(C, KIND[3:0]);
      else unfit[k] = !is_unit(S, KIND[4*k+:4]) || C != {ZERO, PLUS};
    end
  endfunction

  generate
    if (!is_permutation(present(P), used(P)) || (P & HIGH_BITS) != 0) begin : bad_p
      golay_error_P_must_be_a_permutation error ();
    end
    if (unfit(WEIGHTS) != 0) begin : bad_weights
      golay_error_WEIGHTS_must_suit_KIND error ();
    end
  endgenerate

  reg [N-1:0] values, stages;
  reg [N:0] faults;
  reg too_large, illegal;

  always @(posedge clk) begin
    if (load) {weights, positions} <= word;
    values <= present(positions);
    stages <= used(positions);
    faults <= unfit(weights);
    too_large <= (positions & HIGH_BITS) != 0;
    illegal <= !is_permutation(values, stages) || faults != 0 || too_large;
    if (rst || RUNTIME_DELAYS == 0) positions <= P;
    if (rst || RUNTIME_WEIGHTS == 0) weights <= WEIGHTS;
  end

  // One configuration is on its way at a time. A reset forgets it, and sends P and WEIGHTS instead.
  reg entered, idle, flagged;
  wire passed;
  golay_pipe #(
      .DEPTH(LATENCY - 1)
  ) passing (
      .clk(clk),
      .clear(rst),
      .in(entered),
      .out(passed)
  );

  always @(posedge clk) begin
    entered <= rst ? 1'b1 : load;
    if (passed) begin
      idle <= 1'b1;
      flagged <= illegal;
    end
    if (load || rst) idle <= 1'b0;
    if (rst) flagged <= 1'b0;
  end

  assign ready = !FIXED && idle;
  assign error = !FIXED && flagged;

endmodule

`default_nettype wire
