// golay_axil keeps axil_rules, whatever its register file says.
module prove_axil (input wire clk);
  `include "parameters.vh"
  `include "axil_ports.vh"
  (* anyseq *) wire [31:0] read_data;
  (* anyseq *) wire mapped, writable;
  wire rst;
  first_reset reset (.*);
  `CORE dut (.*, .address(), .write(), .write_data(), .write_strobes());
  axil_rules rules (.*);
endmodule
