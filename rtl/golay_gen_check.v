// Private to golay_gen and golay_psk_gen.
// Finds an illegal command: N out of range, a phase of M or more, or a P that is no permutation.
// N entries are a permutation exactly when each of 1..N is among them.
//
//   Clock  Of a beat, counted as in golay_gen_index
//   1      `bad_n`, `active`, and P, which is zero beyond N.
//   2      `phases`, also zero beyond N. For each value, the entries of P that hold it.
//   3      For each value, the groups of four entries that hold it.
//   4      For each value up to N, whether none does; and so `illegal`.

`default_nettype none

module golay_gen_check #(
    parameter integer N_MAX = 10,
    parameter integer M = 4
) (
    input wire clk,

    input wire bad_n,
    input wire [N_MAX:1] active,  // bit k: k <= N
    input wire [N_MAX*$clog2(N_MAX+1)-1:0] P,
    input wire [2*(N_MAX+1)*$clog2(M)-1:0] phases,

    output wire illegal
);

  localparam integer P_WIDTH = $clog2(N_MAX + 1);
  localparam integer PHASE_WIDTH = $clog2(M);
  // Bit p: p >= M. A look-up keeps the comparison off the carry chains.
  localparam [(1<<PHASE_WIDTH)-1:0] BAD_PHASE = {(1 << PHASE_WIDTH) {1'b1}} << (M - 1) << 1;
  localparam integer GROUPS = (N_MAX + 3) / 4;

  wire [2*N_MAX+1:0] bad_phase;
  wire [N_MAX:1] required;
  reg [N_MAX:1] missing;
  reg bad_length;
  wire bad_field;
  assign illegal = bad_field || |missing;

  always @(posedge clk) bad_length <= bad_n;
  golay_pipe #(
      .DEPTH(2)
  ) field_tag (
      .clk(clk),
      .clear(1'b0),
      .in(bad_length || |bad_phase),
      .out(bad_field)
  );
  golay_pipe #(
      .WIDTH(N_MAX),
      .DEPTH(2)
  ) active_tag (
      .clk(clk),
      .clear(1'b0),
      .in(active),
      .out(required)
  );

  genvar k, i;
  generate
    for (k = 0; k < 2 * (N_MAX + 1); k = k + 1) begin : phase
      assign bad_phase[k] = BAD_PHASE[phases[k*PHASE_WIDTH+:PHASE_WIDTH]];
    end

    for (k = 1; k <= N_MAX; k = k + 1) begin : value
      localparam integer VALUE = k;
      reg [ N_MAX-1:0] holders;
      reg [GROUPS-1:0] groups;
      for (i = 0; i < N_MAX; i = i + 1) begin : entry
        always @(posedge clk) holders[i] <= P[i*P_WIDTH+:P_WIDTH] == VALUE[P_WIDTH-1:0];
      end
      for (i = 0; i < N_MAX; i = i + 4) begin : group
        localparam integer ENTRIES = N_MAX - i < 4 ? N_MAX - i : 4;
        always @(posedge clk) groups[i/4] <= |holders[i+:ENTRIES];
      end
      always @(posedge clk) missing[k] <= required[k] && groups == 0;
    end
  endgenerate

endmodule

`default_nettype wire
