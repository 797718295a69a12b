// Plays tb/stimulus.mem into top and compares every beat with tb/expected.mem:
// once at full rate, then after a reset with random stalls. Any failure ends in $fatal.

`default_nettype none

module top_tb;
  localparam InBits = 16, InBeats = 72;
  localparam OutBits = 64, OutBeats = 72;
  localparam Backpressure = 1;
  localparam LongestLatency = 1000;

  reg [InBits:0] stimulus[0:InBeats-1];
  reg [OutBits:0] expected[0:OutBeats-1];
  integer sent, received, clocks, first_in, latency, pass, seed = 1;

  reg clk = 0, rst = 1, stalls = 0;
  reg s_axis_tvalid = 0, s_axis_tlast = 0, m_axis_tready = 1;
  reg [InBits-1:0] s_axis_tdata = 0;
  wire s_axis_tready, m_axis_tvalid, m_axis_tlast;
  wire [OutBits-1:0] m_axis_tdata;

  top dut (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(s_axis_tdata),
      .s_axis_tlast(s_axis_tlast),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready)
  );

  always #5 clk = !clk;

  always @(posedge clk) begin
    if (rst) begin
      sent = 0;
      received = 0;
      clocks = 0;
    end else begin
      clocks = clocks + 1;
      if (^{s_axis_tready, m_axis_tvalid} === 1'bx) $fatal(1, "FAIL: a handshake signal is X");
      if (s_axis_tvalid && s_axis_tready) begin
        if (sent == 0) first_in = clocks;
        sent = sent + 1;
      end
      if (m_axis_tvalid && m_axis_tready) begin
        if (received == OutBeats) $fatal(1, "FAIL: more than %0d beats", OutBeats);
        if (({m_axis_tlast, m_axis_tdata} == expected[received]) !== 1'b1)
          $fatal(1, "FAIL: beat %0d is %h, expected %h", received, {m_axis_tlast, m_axis_tdata},
                 expected[received]);
        if (!stalls && received == 0) latency = clocks - first_in;
        if (!stalls && clocks != first_in + latency + received)
          $fatal(1, "FAIL: an idle clock before beat %0d", received);
        received = received + 1;
      end
      if (clocks > 4 * (InBeats + OutBeats + LongestLatency))
        $fatal(1, "FAIL: timed out after %0d of %0d beats", received, OutBeats);

      if (!s_axis_tvalid || s_axis_tready) begin
        s_axis_tvalid <= sent < InBeats && !(stalls && $random(seed) % 3 == 0);
        {s_axis_tlast, s_axis_tdata} <= stimulus[sent%InBeats];
      end
      m_axis_tready <= !(Backpressure && stalls && $random(seed) % 3 == 0);
    end
  end

  initial begin
    $readmemh("tb/stimulus.mem", stimulus);
    $readmemh("tb/expected.mem", expected);
    if ($test$plusargs("waves")) begin
      $dumpfile("waves.vcd");
      $dumpvars;
    end
    for (pass = 0; pass < 2; pass = pass + 1) begin
      @(negedge clk) {rst, stalls} = {1'b1, pass == 1};
      @(negedge clk) rst = 0;
      wait (received == OutBeats);
      repeat (2 * latency + 32) @(negedge clk);
    end
    $display("PASS: %0d beats, with and without stalls; latency %0d clocks", OutBeats, latency);
    $finish;
  end
endmodule

`default_nettype wire
