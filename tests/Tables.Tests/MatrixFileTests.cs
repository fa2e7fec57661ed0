using KernelGen.Tables;

namespace KernelGen.Tests.Tables;

public class MatrixFileTests
{
    [Theory]
    [InlineData("1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1\n,,\n\n")]
    [InlineData("Three gauges\n\nname,a,b,c\na,1,0.5,-0.25\nb,0.5,1,0.125\nc,-0.25,0.125,1")]
    [InlineData("Three gauges\n1 0.5 -0.25\n0.5 1 0.125\n-0.25 0.125 1")]
    [InlineData("a,1,0.5,-0.25\nb,0.5,1,0.125\nc,-0.25,0.125,1")]
    [InlineData(",Na,K,Cl\nNa,1,0.5,-0.25\nK,0.5,1,0.125\nCl,-0.25,0.125,1")]
    [InlineData("Na,K,Cl\n1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1")]
    [InlineData(",80,30,10\n80,1,0.5,-0.25\n30,0.5,1,0.125\n10,-0.25,0.125,1")]
    [InlineData("height,0.1,0.2,0.5\n0.1,1,0.5,-0.25\n0.2,0.5,1,0.125\n0.5,-0.25,0.125,1")]
    [InlineData("\"10\" \"30\" \"80\"\n\"10\" 1 0.5 -0.25\n\"30\" 0.5 1 0.125\n\"80\" -0.25 0.125 1")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,0.5,-0.25\n\"2\",0.5,1,0.125\n\"3\",-0.25,0.125,1")]
    [InlineData("10,30,80\n1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1")]
    [InlineData("0,1,0.5,-0.25\n1,0.5,1,0.125\n2,-0.25,0.125,1")]
    [InlineData("1\n0.5,1\n-0.25,0.125,1")]
    [InlineData("1,000\n0,500 1,000\n-0,250 0,125 1,000")]
    [InlineData("  a b c\na 1\nb 0.5 1\nc -0.25 0.125 1")]
    [InlineData("sep=;\n1;0,5;-0,25\n;1;0,125\nNA;NA;1")]
    public void AMatrixIsReadInAnyLayout(string text) => Assert.Equal([1, 0.5, -0.25, 0.5, 1, 0.125, -0.25, 0.125, 1], MatrixFile.Read(text, "r.csv", 3));

    [Theory]
    [InlineData("1,0\n0,1")]
    [InlineData("0,1\n1,0\n0,1")]
    [InlineData(",0,1\n0,1,0\n1,0,1")]
    public void TitlesMayLookLikeEntries(string text) => Assert.Equal([1.0, 0, 0, 1], MatrixFile.Read(text, "r.csv", 2));

    [Theory]
    [InlineData(2, "1,-0.5,0.6\n-0.5,1,0.2\n0.6,0.2,1", "has 3 rows of 3. If its first row and column are titles, leave the cell in their corner empty")]
    [InlineData(2, "0,1,2\n1,1,0.5\n2,0.5,1", "has 3 rows of 3.")]
    [InlineData(2, "-0.5,0.6\n1,0.2\n0.2,1", "has 3 rows of 2.")]
    [InlineData(2, "-0.5,1,0.2\n0.6,0.2,1", "has 2 rows of 3.")]
    [InlineData(3, ",10,30\n10,1,0.5\n30,0.5,1", "has 2 rows of 2.")]
    [InlineData(2, "0,1,2\n1,0,0\n0,1,0\n0,0,1", "has 3 rows of 3.")]
    [InlineData(2, "# nothing", "has 0 rows")]
    [InlineData(2, ",a,b\nb,1,0.5\na,0.5,1", "line 2: the row 'b' stands where the columns have 'a'")]
    [InlineData(2, ",X10,X30\n30,1,0.5\n10,0.5,1", "the row '30' stands where the columns have 'X10'")]
    [InlineData(3, ",a,b,c\na,,,\nb,,1,0.2\nc,,0.2,1", "channel 0 ('a') has no correlations")]
    [InlineData(3, ",a,b,c\na,1,,0.2\nb,,,\nc,0.2,,1", "line 3: channel 1 ('b') has no correlations")]
    [InlineData(3, "a,b,c\n1,0.2,\n0.2,1,\n,,", "channel 2 ('c') has no correlations")]
    [InlineData(3, "1 NA NA\nNA 1 0.2\nNA 0.2 1", "channel 0 has no correlations")]
    [InlineData(3, "nan nan nan\nnan 1 0.2\nnan 0.2 1", "channel 0 has no correlations")]
    [InlineData(3, "1\n0.5,1\n,0.5,1", "the entry (0, 2) is missing")]
    [InlineData(2, "1,0.5x\n0.5,1", "'0.5x' in column 2 is not a finite number")]
    [InlineData(2, "1;50%\n0.5;1", "Write 50% as 0.5")]
    public void AFaultIsNamed(int size, string text, string says) =>
        Assert.Contains(says, Assert.Throws<TableException>(() => MatrixFile.Read(text, "r.csv", size)).Message);
}
