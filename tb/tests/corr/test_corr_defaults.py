"""golay_corr builds, with no warning, when N is the only parameter that is set."""

import subprocess

import numpy as np
import pytest

from golaypair import preset
from golaypair.hardware.core import Core
from golaypair.hardware.corr import corr_core
from golaypair_tb.simulators import verilator_program
from golaypair_tb.sources import rtl_sources

SOURCES = rtl_sources(Core("golay_corr", {}))
IMPULSE = """
module impulse;
  parameter N = 1, COEF_WIDTH = 2;
  reg clk = 0, rst = 1;
  integer sent = 0, seen = 0;
  wire valid, ready;
  wire [95:0] out;
  golay_corr #(.N(N), .COEF_WIDTH(COEF_WIDTH)) dut (
      .clk(clk), .rst(rst), .s_axis_config_tvalid(1'b0), .s_axis_tdata(sent == 0 ? 32'd1 : 32'd0),
      .s_axis_tlast(1'b0), .s_axis_tvalid(1'b1), .s_axis_tready(ready),
      .m_axis_tdata(out), .m_axis_tvalid(valid), .m_axis_tready(1'b1));
  always #1 clk = !clk;
  initial $display("%0d %0d", dut.P, dut.WEIGHTS);
  always @(posedge clk) begin
    rst <= 0;
    if (!rst && ready) sent <= sent + 1;
    if (!rst && valid) begin
      $display("%0d %0d", $signed(out[23:0]), $signed(out[71:48]));
      seen = seen + 1;
      if (seen == 2 ** N) $finish(0);
    end
  end
endmodule
"""


@pytest.mark.parametrize(("N", "coef_width"), [(1, 2), (3, 2), (4, 2), (6, 2), (7, 2), (9, 3)])
def test_the_default_is_a_complementary_pair(icarus, tmp_path, N, coef_width):
    (tmp_path / "impulse.v").write_text(IMPULSE)
    sizes = [f"-Pimpulse.N={N}", f"-Pimpulse.COEF_WIDTH={coef_width}"]
    subprocess.run(["iverilog", *sizes, "impulse.v", *SOURCES], cwd=tmp_path, check=True)
    printed = subprocess.check_output(["vvp", "a.out"], cwd=tmp_path, text=True)
    (P, weights), *taps = ([int(word) for word in line.split()] for line in printed.splitlines())
    power = sum(np.correlate(row, row, "full") for row in np.transpose(taps))
    assert power.tolist() == [2 ** (N + 1) * (lag == 0) for lag in range(1 - 2**N, 2**N)]
    if 4 <= N <= 7:
        standard = corr_core(preset("802.11ad-128"), 12).parameters
        assert (P, weights) == (standard["P"] % 256**N, standard["WEIGHTS"] % 256 ** (N + 1))


@pytest.mark.parametrize("N", [2, 6, 16])
def test_the_defaults_draw_no_warning(verilator, N):
    words = [verilator_program(), "--lint-only", "--quiet", "-Wall", f"-GN={N}", *SOURCES]
    done = subprocess.run([*words, "--top-module", "golay_corr"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
