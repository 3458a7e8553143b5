"""Unpacks a LAZ file with laspy, on all cores: unpack.py IN.laz OUT.las"""

import sys

import laspy

laspy.read(sys.argv[1], laz_backend=laspy.LazBackend.LazrsParallel).write(sys.argv[2])
