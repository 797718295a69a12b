// The wires between any master and an AXI4-Lite slave.
(* anyseq *) wire [11:0] s_axil_awaddr, s_axil_araddr;
(* anyseq *) wire s_axil_awvalid, s_axil_wvalid, s_axil_arvalid, s_axil_bready, s_axil_rready;
(* anyseq *) wire [31:0] s_axil_wdata;
(* anyseq *) wire [3:0] s_axil_wstrb;
wire s_axil_awready, s_axil_wready, s_axil_arready, s_axil_bvalid, s_axil_rvalid;
wire [1:0] s_axil_bresp, s_axil_rresp;
wire [31:0] s_axil_rdata;
