using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>Every file here ends in one pose: 36.87° about z, and then to (10, 20, 30).</summary>
public sealed class PoseLayoutTests : Scratch
{
    private const string Z = "0.31622776601683794";
    private const string W = "0.9486832980505138";
    private const string Row = "0.8 -0.6 0 10 0.6 0.8 0 20 0 0 1 30";
    private const string Square = "0.8 -0.6 0 10\n0.6 0.8 0 20\n0 0 1 30\n0 0 0 1\n";
    private const string Nested = "[[0.8, -0.6, 0, 10], [0.6, 0.8, 0, 20], [0, 0, 1, 30], [0, 0, 0, 1]]";
    private const string Identity = "1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n";

    private static readonly AffineTransform Expected = AffineTransform.FromRowMajor([
        0.8,
        -0.6,
        0,
        10,
        0.6,
        0.8,
        0,
        20,
        0,
        0,
        1,
        30,
    ]);

    [Theory]
    [InlineData($"time,x_m,y_m,z_m,qw,qx,qy,qz\n0,10,20,30,{W},0,0,{Z}\n")]
    [InlineData($"# format: timestamp tx ty tz qw qx qy qz\n0 10 20 30 {W} 0 0 {Z}\n")]
    [InlineData($"#id x y z qw qx qy qz\n0 10 20 30 {W} 0 0 {Z}\n")]
    [InlineData($"time,x,y,z,qw,qx,qy,qz\ns,mm,mm,mm,-,-,-,-\n0,10000,20000,30000,{W},0,0,{Z}\n")]
    [InlineData($"id,x,y,z,qx,qy,qz,qw,vx,vy,vz,score\n0,10,20,30,0,0,{Z},{W},0.1,0.2,0.3,0.4\n")]
    [InlineData($"x,y,z,qx,qy,qz,qw\n10,20,30,0,0,{Z},{W}\n")]
    [InlineData($"timestamp_ns,qw,qx,qy,qz,tx_m,ty_m,tz_m\n315000000000000000,{W},0,0,{Z},10,20,30\n")]
    [InlineData($"time,x,y,z,qx,qy,qz,qw,file\n0,10,20,30,0,0,{Z},{W},p.csv\n")]
    [InlineData($"PosX\tPosY\tPosZ\tQuatW\tQuatX\tQuatY\tQuatZ\n10\t20\t30\t{W}\t0\t0\t{Z}\n")]
    [InlineData(
        $"%time,field.pose.position.x,field.pose.position.y,field.pose.position.z,field.pose.orientation.x,field.pose.orientation.y,field.pose.orientation.z,field.pose.orientation.w,field.twist.linear.x\n1400000000000000000,10,20,30,0,0,{Z},{W},9\n"
    )]
    [InlineData($"# tx ty tz qw qx qy qz\n# made by a mapper\n10 20 30 {W} 0 0 {Z}\n")]
    [InlineData("x,y,z,roll,pitch,yaw\n10,20,30,0,0,0.6435011087932844\n")]
    [InlineData("x,y,z,yaw [deg],pitch [deg],roll [deg]\n10,20,30,36.86989764584402,0,0\n")]
    [InlineData("r11,r12,r13,r21,r22,r23,r31,r32,r33,tx,ty,tz\n0.8,-0.6,0,0.6,0.8,0,0,0,1,10,20,30\n")]
    [InlineData($"0 {Row} 0 0 0 1\n")]
    [InlineData($"scan.pcd {Row}\n")]
    [InlineData($"VERTEX_SE3:QUAT 0 0 0 0 0 0 0 1\nFIX 0\nVERTEX_SE3:QUAT 1 10 20 30 0 0 {Z} {W}\n")]
    [InlineData($"0 0 1\n{Identity}1 1 2\n{Square}")]
    [InlineData($"2\n0.pcd\n#\n{Identity}1.pcd\n#\n{Square}0\n")]
    [InlineData($"{{\"frames\": [{{\"file_path\": \"a.pcd\", \"transform_matrix\": {Nested}}}]}}")]
    public void A_list_is_read_by_what_it_says(string text) =>
        Near.Equal(Expected, PoseFile.Read(Write("poses.txt", text))[^1].Matrix);

    [Theory]
    [InlineData("m.txt", $"The final transformation is: {Square}")]
    [InlineData("m.txt", $"ICP converged after 12 steps.\nFitness: 0.93\n{Square}Done.\n")]
    [InlineData("m.txt", "[0.8, -0.6, 0, 10;\n 0.6, 0.8, 0, 20;\n 0, 0, 1, 30;\n 0, 0, 0, 1]")]
    [InlineData(
        "m.txt",
        "array([[0.8, -0.6, 0., 10.],\n   [0.6, 0.8, 0., 20.],\n   [0., 0., 1., 30.],\n"
            + "   [0., 0., 0., 1.]], dtype=float32)"
    )]
    [InlineData("m.txt", "0,8 -0,6 0 10\r\n0,6 0,8 0 20\r\n0 0 1 30\r\n")]
    [InlineData("m.txt", "0.8\n-0.6\n0\n10\n0.6\n0.8\n0\n20\n0\n0\n1\n30\n0\n0\n0\n1\n")]
    [InlineData("m.txt", "0.8 -0.6 0 10 0.6 0.8 0 20\n0 0 1 30 0 0 0 1\n")]
    [InlineData("m.txt", "0.8 -0.6 0 10 0.6 0.8\n0 20 0 0 1 30\n")]
    [InlineData("m.txt", $"a,b,c,d\n0.8,-0.6,0,10\n0.6,0.8,0,20\n0,0,1,30\n0,0,0,1\n")]
    [InlineData("m.txt", $"Tr: {Row}\n")]
    [InlineData("m.txt#Tr", $"P0: 700 0 600 0 0 700 180 0 0 0 1 0\nTr: {Row}\n")]
    [InlineData(
        "m.txt#R,T",
        "calib_time: 15-Mar-2012 11:37:16\nR: 0.8 -0.6 0 0.6 0.8 0 0 0 1\nT: 10 20 30\ndelta_f: 0 0\n"
    )]
    [InlineData("m.yaml", $"cam0:\n  T_cam_imu: {Nested}\n  resolution: [752, 480]\n")]
    [InlineData(
        "m.yaml#cam1.T_cam_imu",
        $"cam0:\n  T_cam_imu: [1, 0, 0, 0, 1, 0, 0, 0, 1]\ncam1:\n  T_cam_imu: {Nested}\n"
    )]
    [InlineData(
        "m.yaml#extrinsic_R,extrinsic_T",
        "mapping:\n  extrinsic_T: [10, 20, 30]\n  extrinsic_R: [0.8, -0.6, 0,\n    0.6, 0.8, 0, 0, 0, 1]\n"
    )]
    [InlineData(
        "m.yml",
        "%YAML:1.0\nT: !!opencv-matrix\n  rows: 3\n  cols: 4\n  dt: d\n  data: "
            + "[0.8, -0.6, 0, 10, 0.6, 0.8, 0, 20, 0, 0, 1, 30]\n"
    )]
    [InlineData("m.yaml", $"translation: {{x: 10, y: 20, z: 30}}\nrotation: {{w: {W}, x: 0, y: 0, z: {Z}}}\n")]
    [InlineData("m.json", $"{{\"transform\": {Nested}, \"scale\": 1.0}}")]
    public void A_matrix_is_found_in_what_is_around_it(string nameAndKey, string text)
    {
        Write(nameAndKey.Split('#')[0], text);
        Near.Equal(Expected, PoseFile.ReadMatrix(At(nameAndKey)));
    }

    [Theory]
    [InlineData(Nested)]
    [InlineData(Square)]
    [InlineData("[0.8 -0.6 0 10; 0.6 0.8 0 20; 0 0 1 30]")]
    [InlineData("[[ 0.8 -0.6  0.  10. ]\n [ 0.6  0.8  0.  20. ]\n [ 0.   0.   1.  30. ]\n [ 0.   0.   0.   1. ]]")]
    public void A_matrix_may_be_pasted(string text) =>
        Near.Equal(Expected, ToolJson("pose", "--matrix", text)["matrix"].Matrix());

    [Theory]
    [InlineData($"10 20 30 {W} 0 0 {Z}\n", "x,y,z,qw,qx,qy,qz")]
    [InlineData($"a,b,c,d,e,f,g,h,i\n7,7,10,20,30,0,0,{Z},{W}\n", "_,_,x,y,z,qx,qy,qz,qw")]
    [InlineData($"4 9 {Row}\n", "id,t,3x4")]
    public void Columns_may_be_named(string text, string names) =>
        Near.Equal(Expected, PoseFile.Read(Write("poses.json", text), names.Split(','))[0].Matrix);

    [Theory]
    [InlineData("p.txt", "0 0 0 1 0 0 0\n", "QuaternionOrder = Wxyz")]
    [InlineData("p.txt", "a,b,c,d,w,i,j,k\n0,0,0,0,1,0,0,0\n", "PoseFileOptions.Columns")]
    [InlineData("p.txt", "# t x y z qw qx qy\n0 0 0 0 1 0 0 0\n", "number 7, but the rows have 8")]
    [InlineData("p.txt", "x,y,z,tx,ty,tz,qx,qy,qz,qw\n0,0,0,1,1,1,0,0,0,1\n", "both 'x' and 'tx'")]
    [InlineData("p.txt", "x [furlong],y,z,qx,qy,qz,qw\n0,0,0,0,0,0,1\n", "the unit of")]
    [InlineData("p.txt", "0 0 0 0 0 0 0 1\n1 0 0 0 0 0 0 2\n", "line 2: the quaternion")]
    [InlineData("p.txt", "0 0 0 0 0 0 0 1\n1 0 0 0 0 0 1\n", "line 2: the row has 7")]
    [InlineData("p.txt", $"P0: {Row}\nTr: {Row}\n", "p.txt#Tr")]
    [InlineData("p.txt#Tx", $"P0: {Row}\nTr: {Row}\n", "P0, Tr")]
    [InlineData("p.yaml", "T: [10, 0, 0]\nR: [1, 0, 0, 0, 1, 0, 0, 0, 1]\n", "p.yaml#R,T")]
    [InlineData("p.yaml", "T: [1, 0\n", "not valid YAML")]
    [InlineData("p.json", "{\"T\": [[1, 0, 0], [0, 1, 0], [0, 0, 1], [4, 5, 6]]}", "transposed")]
    [InlineData("p.ply", "ply\n", "point cloud")]
    [InlineData("p.txt", "", "is empty")]
    public void What_could_be_misread_is_refused_with_the_way_out(string nameAndKey, string text, string words)
    {
        Write(nameAndKey.Split('#')[0], text);
        Refused.With<CloudFormatException>(() => PoseFile.Read(At(nameAndKey)), words);
    }

    [Theory]
    [InlineData("time [ms],x,y,z,qx,qy,qz,qw\n0,0,0,0,0,0,0,1\n100,1,0,0,0,0,0,1\n", 0.1)]
    [InlineData(
        "# counter, sec, nsec, x, y, z, qx, qy, qz, qw\n0,0,0,0,0,0,0,0,0,1\n1,1,500000000,15,0,0,0,0,0,1\n",
        1.5
    )]
    [InlineData("#sec,nsec,x,y,z,qx,qy,qz,qw\n1001,0,1,0,0,0,0,0,1\n1001,100000000,1,0,0,0,0,0,1\n", 1001.1)]
    [InlineData($"1400000000000000000 {Row}\n1400000000250000000 {Row}\n", 1_400_000_000.25)]
    [InlineData(
        "t,x,y,z,qx,qy,qz,qw\n1400000000000000,0,0,0,0,0,0,1\n1400000000250000,1,0,0,0,0,0,1\n",
        1_400_000_000.25
    )]
    [InlineData("0 0 0 0 0 0 0 1\n100000000 1 0 0 0 0 0 1\n", 0.1)]
    public void Times_come_out_in_seconds(string text, double second) =>
        Assert.Equal(second, PoseFile.ReadTrajectory(Write("path.csv", text)).Times[1]);

    [Fact]
    public void A_repeated_time_is_dropped_with_a_note()
    {
        PoseList poses = PoseFile.Read(
            Write("tum.txt", "1 0 0 0 0 0 0 1\n2 1 0 0 0 0 0 1\n2 1.01 0 0 0 0 0 1\n3 2 0 0 0 0 0 1\n")
        );
        Assert.Equal([0, 1, 2], poses.ToTrajectory().Poses.ToArray().Select(pose => pose.Translation.X));
        Assert.Contains("repeat", Assert.Single(poses.Notes));
    }

    [ExhaustiveFact]
    public void A_long_file_keeps_its_order_and_its_line_numbers()
    {
        const int Count = 100_000;
        string[] rows = [.. Enumerable.Range(0, Count).Select(row => $"{row}.5 {row} 0 0 0 0 {Z} {W}")];
        PoseList poses = PoseFile.Read(Write("tum.txt", string.Join('\n', rows)));
        Assert.Equal(Enumerable.Range(0, Count), poses.Select(pose => (int)pose.Matrix.Translation.X));

        rows[70_000] += " 1";
        rows[90_000] += " 1";
        Refused.With<CloudFormatException>(
            () => PoseFile.Read(Write("tum.txt", string.Join('\n', rows))),
            "line 70001"
        );
    }

    [Theory]
    [InlineData("1 2 3")]
    [InlineData("1 2 3 0.5")]
    [InlineData("1 2 3 255 255 255")]
    [InlineData("1 2 3 4 0 0 1 0")]
    public void A_cloud_is_refused_as_a_matrix_without_being_read_to_its_end(string row)
    {
        // A reader that got so far would speak of this line.
        string path = Write("cloud.xyz", string.Concat(Enumerable.Repeat($"{row}\n", 500_000)) + "1 2 last\n");
        Assert.DoesNotContain("500001", Assert.Throws<CloudFormatException>(() => PoseFile.ReadMatrix(path)).Message);
    }
}
