// FuseSoC's `sim` target: golay_corr with its default parameters, which are 802.11ad length 128,
// against direct convolution of random samples. Any failure ends in $fatal.

`default_nettype none

module golay_corr_tb;
  localparam L = 128, Samples = 300;
  // The standard's delays, and which of its weights are -1; the first stage is at the low end.
  localparam [55:0] Delays = {8'd64, 8'd32, 8'd16, 8'd4, 8'd2, 8'd8, 8'd1};
  localparam [6:0] Negative = 7'b1101111;

  // a and b are Ga and Gb reversed in time, and so the matched filters' taps.
  integer a[0:L-1], b[0:L-1], i[0:Samples-1], q[0:Samples-1];
  integer sent = 0, received = 0, seed = 1, k, n, direct, delayed;
  reg signed [23:0] ra_i, ra_q, rb_i, rb_q;

  reg clk = 0, rst = 1;
  wire valid_in = !rst && sent < Samples;
  wire ready_in, valid_out;
  wire [95:0] result;

  golay_corr dut (
      .clk(clk),
      .rst(rst),
      .s_axis_config_tdata(120'd0),
      .s_axis_config_tvalid(1'b0),
      .s_axis_config_tready(),
      .s_axis_tdata({q[sent][15:0], i[sent][15:0]}),
      .s_axis_tlast(1'b0),
      .s_axis_tvalid(valid_in),
      .s_axis_tready(ready_in),
      .m_axis_tdata(result),
      .m_axis_tlast(),
      .m_axis_tuser(),
      .m_axis_tvalid(valid_out),
      .m_axis_tready(1'b1),
      .error()
  );

  always #5 clk = !clk;

  always @(posedge clk) begin
    if (valid_in && ready_in) sent <= sent + 1;
    if (!rst && valid_out) begin
      {rb_q, rb_i, ra_q, ra_i} = 0;
      for (n = 0; n < L && n <= received; n = n + 1) begin
        ra_i = ra_i + a[n] * i[received-n];
        ra_q = ra_q + a[n] * q[received-n];
        rb_i = rb_i + b[n] * i[received-n];
        rb_q = rb_q + b[n] * q[received-n];
      end
      if (result !== {rb_q, rb_i, ra_q, ra_i})
        $fatal(
            1, "FAIL: sample %0d is %h, expected %h", received, result, {rb_q, rb_i, ra_q, ra_i}
        );
      received = received + 1;
    end
  end

  initial begin
    for (n = 0; n < L; n = n + 1) begin
      a[n] = n == 0;
      b[n] = n == 0;
    end
    for (k = 0; k < 7; k = k + 1) begin
      for (n = L - 1; n >= 0; n = n - 1) begin
        direct = Negative[k] ? -a[n] : a[n];
        delayed = n >= Delays[8*k+:8] ? b[n-Delays[8*k+:8]] : 0;
        a[n] = direct + delayed;
        b[n] = direct - delayed;
      end
    end
    for (n = 0; n < Samples; n = n + 1) begin
      i[n] = $random(seed) % 2048;
      q[n] = $random(seed) % 2048;
    end
    @(negedge clk) rst = 0;
    repeat (2 * Samples) @(negedge clk);
    if (received != Samples) $fatal(1, "FAIL: %0d samples came out, not %0d", received, Samples);
    $display("PASS: %0d samples", Samples);
    $finish;
  end
endmodule

`default_nettype wire
