// Private to golay_sounder.
// An AXI4-Lite slave that serves one access at a time on a plain register bus.
//
// Bus      `address` (in words), `write_data` and `write_strobes` hold still for a whole access.
//          The register file has SETTLE clocks to present `mapped`, `writable` and `read_data`.
//          Then `write` pulses, for a legal write only.
// Errors   SLVERR for an unmapped address and for a write to one that is not writable.
// Order    Reads and writes take turns, so neither starves. Every output is a register.

`default_nettype none

module golay_axil #(
    parameter integer ADDR_WIDTH = 12,
    parameter integer SETTLE = 3
) (
    input wire clk,
    input wire rst,

    // verilator lint_off UNUSEDSIGNAL
    input  wire [ADDR_WIDTH-1:0] s_axil_awaddr,   // the strobes, not bits 1:0, pick the bytes
    input  wire [ADDR_WIDTH-1:0] s_axil_araddr,
    // verilator lint_on UNUSEDSIGNAL
    input  wire                  s_axil_awvalid,
    output wire                  s_axil_awready,
    input  wire [          31:0] s_axil_wdata,
    input  wire [           3:0] s_axil_wstrb,
    input  wire                  s_axil_wvalid,
    output reg                   s_axil_wready,
    output wire [           1:0] s_axil_bresp,
    output reg                   s_axil_bvalid,
    input  wire                  s_axil_bready,
    input  wire                  s_axil_arvalid,
    output reg                   s_axil_arready,
    output reg  [          31:0] s_axil_rdata,
    output wire [           1:0] s_axil_rresp,
    output reg                   s_axil_rvalid,
    input  wire                  s_axil_rready,

    output reg  [ADDR_WIDTH-3:0] address,
    output reg                   write,
    output reg  [          31:0] write_data,
    output reg  [           3:0] write_strobes,
    input  wire [          31:0] read_data,
    input  wire                  mapped,
    input  wire                  writable
);
  reg busy, writing, refused;

  wire write_waits = s_axil_awvalid && s_axil_wvalid;
  wire take_write = !busy && write_waits && !(writing && s_axil_arvalid);
  wire take_read = !busy && s_axil_arvalid && !(!writing && write_waits);
  wire settled;
  golay_pipe #(
      .DEPTH(SETTLE + 1)
  ) settling (
      .clk(clk),
      .clear(rst),
      .in(s_axil_wready || s_axil_arready),
      .out(settled)
  );

  assign s_axil_awready = s_axil_wready;
  assign s_axil_bresp   = {refused, 1'b0};
  assign s_axil_rresp   = {refused, 1'b0};

  always @(posedge clk) begin
    s_axil_wready <= take_write;
    s_axil_arready <= take_read;
    write <= settled && writing && writable;

    if (take_write || take_read) begin
      busy <= 1'b1;
      writing <= take_write;
    end
    if (s_axil_wready) begin
      address <= s_axil_awaddr[ADDR_WIDTH-1:2];
      write_data <= s_axil_wdata;
      write_strobes <= s_axil_wstrb;
    end
    if (s_axil_arready) address <= s_axil_araddr[ADDR_WIDTH-1:2];

    if (settled) begin
      refused <= writing ? !writable : !mapped;
      s_axil_rdata <= read_data;
      s_axil_bvalid <= writing;
      s_axil_rvalid <= !writing;
    end
    if (s_axil_bvalid && s_axil_bready || s_axil_rvalid && s_axil_rready) begin
      busy <= 1'b0;
      s_axil_bvalid <= 1'b0;
      s_axil_rvalid <= 1'b0;
    end

    if (rst) begin
      busy <= 1'b0;
      writing <= 1'b0;
      write <= 1'b0;
      s_axil_wready <= 1'b0;
      s_axil_arready <= 1'b0;
      s_axil_bvalid <= 1'b0;
      s_axil_rvalid <= 1'b0;
    end
  end
endmodule

`default_nettype wire
