"""What runs on a board: a description of each core, the packing, the registers and the drivers.

It needs Python 3.10 and numpy alone. A core's description is the module of its name.
"""

from golaypair.hardware.receiver_driver import Packet, Receiver
from golaypair.hardware.sounder_driver import Sounder, SounderError

__all__ = ["Packet", "Receiver", "Sounder", "SounderError"]
