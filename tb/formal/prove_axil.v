// golay_axil answers each request exactly once, and holds each answer until it is taken.
module prove_axil (
    input wire clk,
    input wire rst,
    input wire [3:0] awaddr, araddr, wstrb,
    input wire [31:0] wdata, read_data,
    input wire awvalid, wvalid, arvalid, bready, rready, mapped, writable
);
  wire awready, wready, arready, bvalid, rvalid, write;
  wire [1:0] bresp, rresp;
  wire [31:0] rdata;
  golay_axil #(.ADDR_WIDTH(4)) dut (
      .clk(clk), .rst(rst),
      .s_axil_awaddr(awaddr), .s_axil_awvalid(awvalid), .s_axil_awready(awready),
      .s_axil_wdata(wdata), .s_axil_wstrb(wstrb), .s_axil_wvalid(wvalid), .s_axil_wready(wready),
      .s_axil_bresp(bresp), .s_axil_bvalid(bvalid), .s_axil_bready(bready),
      .s_axil_araddr(araddr), .s_axil_arvalid(arvalid), .s_axil_arready(arready),
      .s_axil_rdata(rdata), .s_axil_rresp(rresp), .s_axil_rvalid(rvalid), .s_axil_rready(rready),
      .write(write), .read_data(read_data), .mapped(mapped), .writable(writable)
  );
  stream_rules #(4, 0) aw (clk, rst, awaddr, awvalid, awready);
  stream_rules #(36, 0) w (clk, rst, {wstrb, wdata}, wvalid, wready);
  stream_rules #(4, 0) ar (clk, rst, araddr, arvalid, arready);
  stream_rules #(2, 1) b (clk, rst, bresp, bvalid, bready);
  stream_rules #(34, 1) r (clk, rst, {rresp, rdata}, rvalid, rready);

  // Requests taken and not yet answered, and the clocks for which one has had no answer on offer.
  reg [1:0] writes, reads;
  reg [2:0] waited;
  wire owed = writes != 0 || reads != 0;
  (* hierconn *) wire \dut.busy , \dut.writing ;
  (* hierconn *) wire [3:0] \dut.settling ;

  initial assume (rst);
  always @(posedge clk) begin
    writes <= rst ? 0 : writes + (wvalid && wready) - (bvalid && bready);
    reads  <= rst ? 0 : reads + (arvalid && arready) - (rvalid && rready);
    waited <= rst || !owed || bvalid || rvalid ? 0 : waited + 1;
    if (!rst) begin
      assert ((awvalid && awready) == (wvalid && wready));
      assert (writes + reads + 0 <= 1);
      assert (!bvalid || writes == 1);
      assert (!rvalid || reads == 1);
      assert (waited <= 4);
      cover (bvalid && bready && write);
      cover (rvalid && rready && rresp != 0 && wvalid);

      // What induction needs to know of the inside.
      assert (\dut.busy == (owed || wready || arready));
      assert (owed + wready + arready + 0 <= 1);
      assert (!\dut.busy || \dut.writing == (wready || writes != 0));
      assert (\dut.settling == (owed && !bvalid && !rvalid) << waited);
      assert (!wready || (awvalid && wvalid));
      assert (!arready || arvalid);
    end
  end
endmodule
