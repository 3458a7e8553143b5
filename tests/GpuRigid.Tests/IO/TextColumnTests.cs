namespace GpuRigid.Tests;

/// <summary>
/// Which lines of a text cloud are rows, what its columns are taken for, and the digits that they get.
/// </summary>
public sealed class TextColumnTests : Scratch
{
    [Theory]
    [InlineData("100.5 200.5 30.5 iron pin\n101.5 201.5 31.5 kerb\n102.5 202.5 32.5 kerb\n")]
    [InlineData("100.5 200.5 30.5\n101.5 201.5 31.5 kerb\n102.5 202.5 32.5 kerb\n")]
    [InlineData("100.5,200.5,30.5,pin,rusty\n101.5,201.5,31.5,kerb\n102.5,202.5,32.5,kerb\n")]
    public void A_first_row_with_other_words_than_the_rest_is_still_a_row(string text)
    {
        Write("in.txt", text);
        Typed("transform @in.txt -o @out.txt --translate 1000,0,0").Succeeds();
        Assert.Equal(Made.Lines([.. text.TrimEnd().Split('\n').Select(line => $"1{line}")]), Text("out.txt"));
    }

    [Theory]
    [InlineData("100.5 200.5 30.5 7\n101.5 201.5 31.5\n102.5 202.5 32.5\n")]
    [InlineData("100.5 200.5 3O.5\n101.5 201.5 31.5\n102.5 202.5 32.5\n")]
    [InlineData("100.5 200.5\n101.5 201.5 31.5\n102.5 202.5 32.5\n")]
    public void A_damaged_first_row_is_refused_and_not_taken_for_a_title(string text)
    {
        Write("in.txt", text);
        Typed("transform @in.txt -o @out.txt --translate 1000,0,0").Exits(1, "in.txt, line 1");
    }

    [Theory]
    [InlineData("1,5000.25,2000.5,100.125,NAIL\n2,5010.75,2020,101.5,IRON PIN\n")]
    [InlineData("101,5000.25,2000.5,100.125\n102,5010.75,2020.25,101.5\n")]
    [InlineData("CP1 5000.25 2000.5 100.125\nCP2 5010.75 2020 101.5\n")]
    public void A_point_number_is_not_taken_for_x(string text)
    {
        Write("in.csv", text);
        const string Move = "transform @in.csv -o @out.csv --translate 10,20,0.5";
        Typed(Move).Exits(1, "--columns id,y,x,z", "--columns id,x,y,z");
        Typed($"{Move} --columns id,y,x,z").Succeeds();
        Assert.Matches(@"^(1|101|CP1).5020\.25.2010\.5.100\.625", Text("out.csv"));
    }

    [Fact]
    public void Ragged_tails_past_the_named_columns_are_kept()
    {
        const string Header = "# POINT3D_ID, X, Y, Z, R, G, B, ERROR, TRACK[]\n";
        Write("in.txt", $"{Header}1 1 2 3 9 9 9 0.5 1 2\n2 4 5 6 9 9 9 0.5 1 2 3 4\n3 7 8 9 9 9 9 0.5 1 2\n");
        Typed("transform @in.txt -o @out.txt --translate 10,0,0 --columns id,x,y,z").Succeeds();
        Assert.Equal(
            $"{Header}1 11 2 3 9 9 9 0.5 1 2\n2 14 5 6 9 9 9 0.5 1 2 3 4\n3 17 8 9 9 9 9 0.5 1 2\n",
            Text("out.txt")
        );
    }

    [Theory]
    [InlineData("xyzrgb", "1 2 3 1 0 0", "-2 1 3 1 0 0")]
    [InlineData("xyzn", "1 2 3 5 0 0", "-2 1 3 0 5 0")]
    [InlineData("pts", "1 2 3 0 1 0 0", "-2 1 3 0 1 0 0")]
    public void The_extension_outranks_a_guess(string extension, string before, string after)
    {
        Write($"in.{extension}", Made.Lines(before));
        Typed($"transform @in.{extension} -o @out.{extension} --axis-angle 0,0,1,90")
            .Exits(0, "Based on the file's extension");
        Assert.Equal(Made.Lines(after), Text($"out.{extension}"));
    }

    [Fact]
    public void No_digits_are_printed_below_the_error_bound()
    {
        Write("in.pts", "2\n500000.123 5400000.456 104.097 10\n500001.123 5400001.456 3.981 12\n");
        Typed("transform @in.pts -o @out.pts --translate 0.1,0.2,0.3").Succeeds();
        Assert.Equal("2\n500000.223 5400000.656 104.397 10\n500001.223 5400001.656 4.281 12\n", Text("out.pts"));
    }

    [Theory]
    [InlineData("out.xyz")]
    [InlineData("out.csv")]
    [InlineData("out.ply --encoding ascii")]
    public void Millimetres_that_are_shifted_stay_millimetres(string output)
    {
        Random random = new(1);
        int[] millimetres = [.. Enumerable.Range(0, 3000).Select(_ => random.Next(-2_000_000, 2_000_000))];
        Write(
            "in.xyz",
            Made.Lines([.. millimetres.Chunk(3).Select(row => string.Join(' ', row.Select(mm => mm / 1000m)))])
        );

        Typed($"transform @in.xyz --translate 700.1,700.1,700.1 -o @{output}").Succeeds();
        double[] expected = [.. millimetres.Select(mm => (double)((mm + 700_100) / 1000m))];
        Assert.Equal(expected, Points(output.Split(' ')[0]).SelectMany(Near.Parts));
    }

    [Fact]
    public void Columns_get_a_warning_where_they_have_no_effect()
    {
        Write("in.pcd", Made.TextPcd("x y z", "1 2 3"));
        Typed("transform @in.pcd -o @out.pcd --scale 2 --columns y,x,z").Exits(0, "warning", "--columns has no effect");
    }
}
