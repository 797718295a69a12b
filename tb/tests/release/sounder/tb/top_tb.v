// Programs top from tb/settings.mem and lets it measure once. The burst must equal
// tb/burst.mem; tb/stimulus.mem comes back one beat behind it; the response, read with random
// stalls, must equal tb/expected.mem. Any failure ends in $fatal.

`default_nettype none

module top_tb;
  localparam TxBits = 128, TxBeats = 34;
  localparam RxBits = 128, RxBeats = 35;
  localparam OutBits = 512, OutBeats = 16;
  localparam Settings = 15;
  localparam [11:0] Command = 8, Status = 12;
  localparam [31:0] Start = 1, Transmit = 4, Running = 2;

  reg [44:0] settings[0:Settings-1];
  reg [TxBits:0] burst[0:TxBeats-1];
  reg [RxBits:0] stimulus[0:RxBeats-1];
  reg [OutBits:0] expected[0:OutBeats-1];
  integer sent = 0, played = 0, received = 0, clocks = 0, latency = 0, seed = 1, k;

  reg clk = 0, rst = 1;
  reg [11:0] s_axil_awaddr = 0;
  reg [31:0] s_axil_wdata = 0, status = 0;
  reg s_axil_awvalid = 0, s_axil_wvalid = 0, s_axil_arvalid = 0, m_axis_tready = 1;
  reg [RxBits-1:0] s_axis_rx_tdata = 0;
  wire [11:0] s_axil_araddr = Status;
  wire [3:0] s_axil_wstrb = 4'hf;
  wire s_axil_bready = 1, s_axil_rready = 1, m_axis_tx_tready = 1, s_axis_rx_tvalid = 1;
  wire s_axil_awready, s_axil_wready, s_axil_bvalid, s_axil_arready, s_axil_rvalid;
  wire [1:0] s_axil_bresp, s_axil_rresp;
  wire [31:0] s_axil_rdata;
  wire m_axis_tx_tlast, m_axis_tx_tvalid, m_axis_tlast, m_axis_tvalid, irq;
  wire [TxBits-1:0] m_axis_tx_tdata;
  wire [OutBits-1:0] m_axis_tdata;
  wire [34:0] m_axis_tuser;

  top dut (
      .clk(clk),
      .rst(rst),
      .s_axil_awaddr(s_axil_awaddr),
      .s_axil_awvalid(s_axil_awvalid),
      .s_axil_awready(s_axil_awready),
      .s_axil_wdata(s_axil_wdata),
      .s_axil_wstrb(s_axil_wstrb),
      .s_axil_wvalid(s_axil_wvalid),
      .s_axil_wready(s_axil_wready),
      .s_axil_bresp(s_axil_bresp),
      .s_axil_bvalid(s_axil_bvalid),
      .s_axil_bready(s_axil_bready),
      .s_axil_araddr(s_axil_araddr),
      .s_axil_arvalid(s_axil_arvalid),
      .s_axil_arready(s_axil_arready),
      .s_axil_rdata(s_axil_rdata),
      .s_axil_rresp(s_axil_rresp),
      .s_axil_rvalid(s_axil_rvalid),
      .s_axil_rready(s_axil_rready),
      .m_axis_tx_tdata(m_axis_tx_tdata),
      .m_axis_tx_tlast(m_axis_tx_tlast),
      .m_axis_tx_tvalid(m_axis_tx_tvalid),
      .m_axis_tx_tready(m_axis_tx_tready),
      .s_axis_rx_tdata(s_axis_rx_tdata),
      .s_axis_rx_tvalid(s_axis_rx_tvalid),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tuser(m_axis_tuser),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .irq(irq)
  );

  always #5 clk = !clk;

  task write(input [43:0] offset_and_word);
    begin
      {s_axil_awaddr, s_axil_wdata, s_axil_awvalid, s_axil_wvalid} <= {offset_and_word, 2'b11};
      @(posedge clk);
      while (!s_axil_bvalid) begin
        if (s_axil_awready) s_axil_awvalid <= 0;
        if (s_axil_wready) s_axil_wvalid <= 0;
        @(posedge clk);
      end
      if (s_axil_bresp !== 0) $fatal(1, "FAIL: the write %h was refused", offset_and_word);
    end
  endtask

  task read_status;
    begin
      s_axil_arvalid <= 1;
      @(posedge clk);
      while (!s_axil_rvalid) begin
        if (s_axil_arready) s_axil_arvalid <= 0;
        @(posedge clk);
      end
      status = s_axil_rdata;
    end
  endtask

  always @(posedge clk) begin
    if (!rst) begin
      if (^{m_axis_tx_tvalid, m_axis_tvalid} === 1'bx) $fatal(1, "FAIL: a tvalid is X");
      if (sent > 0 && received == 0) latency = latency + 1;
      if (m_axis_tx_tvalid) begin
        if (({m_axis_tx_tlast, m_axis_tx_tdata} == burst[sent]) !== 1'b1)
          $fatal(1, "FAIL: burst beat %0d is %h, expected %h", sent,
                 {m_axis_tx_tlast, m_axis_tx_tdata}, burst[sent]);
        sent = sent + 1;
      end
      s_axis_rx_tdata <= sent > 0 && played < RxBeats ? stimulus[played][RxBits-1:0] : 0;
      if (sent > 0) played = played + 1;

      if (m_axis_tvalid && m_axis_tready) begin
        if (({m_axis_tlast, m_axis_tdata} == expected[received]) !== 1'b1)
          $fatal(1, "FAIL: beat %0d is %h, expected %h", received, {m_axis_tlast, m_axis_tdata},
                 expected[received]);
        if (m_axis_tuser[34:32] !== 0) $fatal(1, "FAIL: flags %b", m_axis_tuser[34:32]);
        received = received + 1;
      end
      m_axis_tready <= received == 0 || $random(seed) % 3 != 0;

      clocks = clocks + 1;
      if (clocks > 8 * (TxBeats + OutBeats + Settings) + 2000)
        $fatal(1, "FAIL: timed out after %0d of %0d beats", received, OutBeats);
    end
  end

  initial begin
    $readmemh("tb/settings.mem", settings);
    $readmemh("tb/burst.mem", burst);
    $readmemh("tb/stimulus.mem", stimulus);
    $readmemh("tb/expected.mem", expected);
    if ($test$plusargs("waves")) begin
      $dumpfile("waves.vcd");
      $dumpvars;
    end
    @(negedge clk) rst = 0;
    for (k = 0; k < Settings; k = k + 1) write(settings[k][43:0]);
    write({Command, Start});
    while (!(status & Running)) read_status;
    write({Command, Transmit});
    wait (sent == TxBeats && received == OutBeats);
    repeat (64) @(posedge clk);
    $display("PASS: %0d beats; latency %0d clocks from the burst's first beat", OutBeats, latency);
    $finish;
  end
endmodule

`default_nettype wire
