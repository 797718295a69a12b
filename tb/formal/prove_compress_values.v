// golay_compress, without back-pressure, gives for each beat the direct sums, LATENCY clocks later.
// CHIPS holds M_00, M_01, M_10 and M_11, each from its first chip on, as points of WORD bits.
module prove_compress_values (input wire clk);
  `include "parameters.vh"
  `include "reference/maths.vh"
  `include "compress_ports.vh"

  // The samples (xa, xb) since the reset, the newest lowest.
  localparam L = 2 ** N, SAMPLE = 4 * IN_WIDTH;
  reg [(L-1)*SAMPLE-1:0] past = 0;
  reg [(L-1+LANES)*SAMPLE-1:0] samples;
  always @(posedge clk) past <= rst ? 0 : accept ? samples : past;

  integer lane, part, r, s, age;
  reg signed [IN_WIDTH-1:0] x, y;
  reg signed [FIELD-1:0] i, q;
  reg `POINT sum;
  reg [DATA-1:0] filtered;
  always @* begin
    samples = past;
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      for (part = 3; part >= 0; part = part - 1)
        samples = {samples, s_axis_tdata[(4*lane+part)*IN_FIELD+:IN_WIDTH]};
      for (r = 0; r < 2; r = r + 1) begin
        sum = 0;
        for (s = 0; s < 2; s = s + 1)
          for (age = 0; age < L; age = age + 1) begin
            {y, x} = samples[age*SAMPLE+2*s*IN_WIDTH+:2*IN_WIDTH];
            sum = plus(sum, times(conj(CHIPS[((2*r+s)*L+L-1-age)*2*WORD+:2*WORD]), point(x, y)));
          end
        i = x_of(sum);
        q = y_of(sum);
        filtered[(2*lane+r)*2*FIELD+:2*FIELD] = {q, i};
      end
    end
  end

  reg [LATENCY*DATA-1:0] due = 0;
  reg [LATENCY-1:0] accepted = 0;
  always @(posedge clk) begin
    due <= {due, filtered};
    accepted <= rst ? 0 : {accepted, accept};
  end

  wire [DATA-1:0] expected = due[(LATENCY-1)*DATA+:DATA];
  never direct_sums[DATA-1:0] (!rst && m_axis_tvalid ? m_axis_tdata ^ expected : {DATA{1'b0}});
  always @*
    if (!rst) begin
      on_time : assert (s_axis_tready && m_axis_tvalid == accepted[LATENCY-1]);
      every_chip_counts : cover (m_axis_tvalid && ^m_axis_tdata[IN_WIDTH+N-1+:2]);
    end
endmodule
