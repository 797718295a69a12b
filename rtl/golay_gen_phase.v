// Private to golay_gen and golay_psk_gen.
// The phase of each lane's symbol in M-ths of a turn: the sum that replaces the product of the
// unit matrices (eq. 10). `h` and `phases` are as golay_gen_index gives them.
//
// Latency  1 + ceil(log2(N_MAX + 1)) clocks; with several lanes, 1 + ceil(log2(log2(LANES) + 2))
//          more.
// Cost     log2(LANES) + 1 sums over the matrices, and about two adders a lane.

`default_nettype none

module golay_gen_phase #(
    parameter integer N_MAX = 10,
    parameter integer LANES = 1,
    parameter integer M = 4
) (
    input wire clk,

    input  wire [(N_MAX+2)*($clog2(LANES)+1)-1:0] h,
    input  wire [      2*(N_MAX+1)*$clog2(M)-1:0] phases,
    output wire [            LANES*$clog2(M)-1:0] phase
);

  localparam integer LOW = $clog2(LANES);
  localparam integer WIDTH = $clog2(M);
  localparam [WIDTH-1:0] HALF = M[WIDTH:1];
  localparam [WIDTH-1:0] ZERO = 0;

  function [WIDTH-1:0] minus(input [WIDTH-1:0] left, input [WIDTH-1:0] right);
    minus = left - right + (left < right ? M[WIDTH-1:0] : ZERO);
  endfunction

  // The phases of lanes 0, 1, 2, 4, 8, ... are summed in full.
  wire [WIDTH-1:0] probed[0:LOW];

  genvar i, j, k, l;
  generate
    for (i = 0; i <= LOW; i = i + 1) begin : probe
      wire [(N_MAX+1)*WIDTH-1:0] entries;
      reg  [(N_MAX+1)*WIDTH-1:0] terms;
      for (k = 0; k <= N_MAX; k = k + 1) begin : matrix
        wire [WIDTH-1:0] C = phases[2*k*WIDTH+:WIDTH];
        wire [WIDTH-1:0] S = phases[(2*k+1)*WIDTH+:WIDTH];
        wire row = h[k*(LOW+1)] || h[k*(LOW+1)+i];
        wire column = h[(k+1)*(LOW+1)] || h[(k+1)*(LOW+1)+i];
        wire [WIDTH-1:0] entry = row == column ? C : S;
        assign entries[k*WIDTH+:WIDTH] = row ? minus(column ? ZERO : HALF, entry) : entry;
      end
      always @(posedge clk) terms <= entries;
      golay_gen_sum #(
          .M(M),
          .TERMS(N_MAX + 1)
      ) tree (
          .clk  (clk),
          .terms(terms),
          .sum  (probed[i])
      );
    end

    if (LANES == 1) begin : single
      assign phase = probed[0];
    end else begin : shared
      // The phase is quadratic in the bits of n. So each bit of the lane number adds its own
      // step, and two bits that are neighbours in P add half a turn when both are set.
      reg [(LOW+1)*WIDTH-1:0] steps;
      wire [LOW*LOW-1:0] adjacent, neighbours;
      always @(posedge clk) steps[0+:WIDTH] <= probed[0];
      for (i = 1; i <= LOW; i = i + 1) begin : lane_bit
        always @(posedge clk) steps[i*WIDTH+:WIDTH] <= minus(probed[i], probed[0]);
        for (j = 1; j <= LOW; j = j + 1) begin : other
          reg [N_MAX:0] at;
          for (k = 0; k <= N_MAX; k = k + 1) begin : matrix
            // verilator lint_off UNUSEDSIGNAL
            wire [LOW:0] row = h[k*(LOW+1)+:LOW+1];
            wire [LOW:0] column = h[(k+1)*(LOW+1)+:LOW+1];
            // verilator lint_on UNUSEDSIGNAL
            always @(posedge clk) at[k] <= row[i] && column[j] || row[j] && column[i];
          end
          assign adjacent[(i-1)*LOW+j-1] = j < i && |at;
        end
      end
      golay_pipe #(
          .WIDTH(LOW * LOW),
          .DEPTH($clog2(N_MAX + 1))
      ) align (
          .clk(clk),
          .clear(1'b0),
          .in(adjacent),
          .out(neighbours)
      );

      // Synthesis merges the partial sums that lanes have in common.
      for (l = 0; l < LANES; l = l + 1) begin : lane
        localparam integer NUMBER = l;
        wire [LOW*LOW-1:0] both_set;
        wire [(LOW+1)*WIDTH-1:0] taken;
        assign taken[0+:WIDTH] = ~ZERO;
        for (i = 0; i < LOW; i = i + 1) begin : lane_bit
          assign both_set[i*LOW+:LOW] = {LOW{NUMBER[i]}} & NUMBER[LOW-1:0];
          assign taken[(i+1)*WIDTH+:WIDTH] = {WIDTH{NUMBER[i]}};
        end
        reg half_turn;
        always @(posedge clk) half_turn <= ^(neighbours & both_set);
        golay_gen_sum #(
            .M(M),
            .TERMS(LOW + 2)
        ) tree (
            .clk  (clk),
            .terms({half_turn ? HALF : ZERO, steps & taken}),
            .sum  (phase[l*WIDTH+:WIDTH])
        );
      end
    end
  endgenerate

endmodule

`default_nettype wire
