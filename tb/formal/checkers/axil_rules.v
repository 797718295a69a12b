// An AXI4-Lite slave, under any master that keeps the rules, answers each request exactly once,
// starves neither reads nor writes, and holds each answer until it is taken.
module axil_rules (
    input wire clk, rst,
    input wire [11:0] s_axil_awaddr, s_axil_araddr,
    input wire [31:0] s_axil_wdata, s_axil_rdata,
    input wire [3:0] s_axil_wstrb,
    input wire [1:0] s_axil_bresp, s_axil_rresp,
    input wire s_axil_awvalid, s_axil_wvalid, s_axil_bvalid, s_axil_arvalid, s_axil_rvalid,
    input wire s_axil_awready, s_axil_wready, s_axil_bready, s_axil_arready, s_axil_rready
);
  stream_rules #(12, 0) aw (clk, rst, s_axil_awaddr, s_axil_awvalid, s_axil_awready);
  stream_rules #(36, 0) w (clk, rst, {s_axil_wstrb, s_axil_wdata}, s_axil_wvalid, s_axil_wready);
  stream_rules #(12, 0) ar (clk, rst, s_axil_araddr, s_axil_arvalid, s_axil_arready);
  stream_rules #(2) b (clk, rst, s_axil_bresp, s_axil_bvalid, s_axil_bready);
  stream_rules #(34) r (clk, rst, {s_axil_rresp, s_axil_rdata}, s_axil_rvalid, s_axil_rready);

  // Requests taken and not yet answered.
  reg writing = 0, reading = 0;
  wire write = s_axil_wvalid && s_axil_wready, read = s_axil_arvalid && s_axil_arready;
  always @(posedge clk) begin
    writing <= !rst && (write || writing && !(s_axil_bvalid && s_axil_bready));
    reading <= !rst && (read || reading && !(s_axil_rvalid && s_axil_rready));
  end

  // A request that waits lets at most one of the other kind go first.
  reg write_passed = 0, read_passed = 0;
  always @(posedge clk) begin
    write_passed <= !rst && s_axil_awvalid && s_axil_wvalid && !write && (write_passed || read);
    read_passed <= !rst && s_axil_arvalid && !read && (read_passed || write);
  end

  wire wanted = s_axil_awvalid && s_axil_wvalid || s_axil_arvalid;
  deadline #(3) answer (clk, rst, (writing || reading) && !s_axil_bvalid && !s_axil_rvalid);
  deadline #(2) acceptance (clk, rst, wanted && !writing && !reading);
  always @*
    if (!rst) begin
      address_with_data : assert ((s_axil_awvalid && s_axil_awready) == write);
      one_at_a_time : assert (writing + reading + write + read + 0 <= 1);
      no_extra_answer : assert ((!s_axil_bvalid || writing) && (!s_axil_rvalid || reading));
      takes_turns : assert (!(write_passed && read) && !(read_passed && write));
      written : cover (s_axil_bvalid && s_axil_bready && s_axil_bresp == 0);
      refused : cover (s_axil_rvalid && s_axil_rready && s_axil_rresp != 0 && s_axil_wvalid);
    end
endmodule
