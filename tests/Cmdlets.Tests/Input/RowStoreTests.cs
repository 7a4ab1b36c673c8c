using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

public class RowStoreTests
{
    [Theory]
    [InlineData(30_000, 6, 12)]
    [InlineData(20, TableLimits.ColumnCount, 2)]
    [InlineData(12, 2_000, 900)]
    [InlineData(2_500, 2, 3_000)]
    public void Rows_of_any_shape_read_back_the_same(int count, int widest, int longest)
    {
        var random = new Random(count);
        object AnyCell() => random.Next(widest * 20) switch
        {
            0 => 1.5,
            var draw when draw % 7 == 0 => null,
            var draw => new string((char)('a' + (draw % 26)), random.Next(longest)),
        };

        object[][] rows = [.. Enumerable.Range(0, count).Select(_ => new object[random.Next(1, widest + 1)])
            .Select(row => Array.ConvertAll(row, _ => AnyCell()))];
        var store = new RowStore();
        RawRow[] kept = [.. rows.Select(store.Keep)];
        store.Close();
        Assert.All(kept, row =>
        {
            object[] cells = rows[row.Number];
            Assert.True(cells.SequenceEqual(row.Cells));
            var narrowed = row.WithColumns([0, 1, widest]).WithColumns([1, 2]);
            Assert.Equal([cells.ElementAtOrDefault(1), null], narrowed.Cells);
        });
    }
}
