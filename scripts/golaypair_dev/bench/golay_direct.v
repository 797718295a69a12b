// The benchmark's baseline: Ra and Rb of a binary pair by direct convolution, as one tapped delay
// line and a pipelined adder tree for each of Ra.I, Ra.Q, Rb.I and Rb.Q.
//
// Taps     Bit k of NEGATE_A (NEGATE_B) is set if the sample k back is subtracted from Ra (Rb).
// Words    I and Q sit in whole-byte fields, as in golay_corr. Results are exact.
// Latency  N + 2 clocks; one sample a clock, no back-pressure.
// Reset    History reads as zero.
`default_nettype none

module golay_direct #(
    parameter N = 3,
    parameter IN_WIDTH = 12,
    parameter [2**N-1:0] NEGATE_A = 0,
    parameter [2**N-1:0] NEGATE_B = 0
) (
    input  wire                             clk,
    input  wire                             rst,
    input  wire [  16*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input  wire                             s_axis_tvalid,
    output wire [32*((IN_WIDTH+N+8)/8)-1:0] m_axis_tdata,
    output wire                             m_axis_tvalid
);
  localparam InField = 8 * ((IN_WIDTH + 7) / 8);
  localparam OutField = 8 * ((IN_WIDTH + N + 8) / 8);

  reg [N+1:0] valid;
  always @(posedge clk) valid <= rst ? 0 : {valid[N:0], s_axis_tvalid};
  assign m_axis_tvalid = valid[N+1];

  genvar part, row, level, k;
  generate
    for (part = 0; part < 2; part = part + 1) begin : g_part
      reg [IN_WIDTH*2**N-1:0] taps;
      always @(posedge clk) begin
        if (s_axis_tvalid)
          taps <= {taps[IN_WIDTH*(2**N-1)-1:0], s_axis_tdata[part*InField+:IN_WIDTH]};
        if (rst) taps <= 0;
      end

      for (row = 0; row < 2; row = row + 1) begin : g_row
        localparam [2**N-1:0] Negate = row == 0 ? NEGATE_A : NEGATE_B;

        // A node holds its taps' sum times the sign of the first, so it is one adder or subtractor.
        for (level = 0; level <= N; level = level + 1) begin : g_level
          for (k = 0; k < 2 ** (N - level); k = k + 1) begin : g_node
            wire signed [IN_WIDTH+level-1:0] sum;
            if (level == 0) begin : g_tap
              assign sum = taps[k*IN_WIDTH+:IN_WIDTH];
            end else begin : g_adder
              localparam Subtract = Negate[k<<level] != Negate[(2*k+1)<<(level-1)];
              wire signed [IN_WIDTH+level-2:0] left = g_level[level-1].g_node[2*k].sum;
              wire signed [IN_WIDTH+level-2:0] right = g_level[level-1].g_node[2*k+1].sum;
              reg signed  [IN_WIDTH+level-1:0] result;
              always @(posedge clk) result <= Subtract ? left - right : left + right;
              assign sum = result;
            end
          end
        end

        wire signed [IN_WIDTH+N-1:0] total = g_level[N].g_node[0].sum;
        reg signed  [  OutField-1:0] result;
        always @(posedge clk) result <= Negate[0] ? -total : total;
        assign m_axis_tdata[(2*row+part)*OutField+:OutField] = result;
      end
    end
  endgenerate
endmodule

`default_nettype wire
