using static GpuRigid.Reference.ReferencePoses;
using static GpuRigid.Reference.Textbook<double>;

namespace GpuRigid.Reference;

/// <summary>
/// The tip of a chain in one state. Each joint moves about its own axis, and the velocities are sums of the
/// Jacobian's columns, which is not how any device finds them.
/// </summary>
internal sealed class ReferenceChain
{
    private readonly Vector3d angular;
    private readonly Vector3d linear;

    /// <summary>Each link adds one rounding error, and an angle's own rounding error grows with its size.</summary>
    private readonly double roundings = 1;
    private readonly double spin;
    private readonly double speed;
    private Quat rotation = new(0, 0, 0, 1);
    private Vector3d translation;
    private double totalTranslation;

    public ReferenceChain(KinematicChain chain, ReadOnlySpan<double> state)
    {
        int count = chain.MovingJoints;
        Vector3d atBase = Vector3d.Zero;
        int k = 0;
        foreach (Joint joint in chain.Joints)
        {
            Append(ToQuat(joint.Origin.Rotation), joint.Origin.Translation);
            if (joint.IsFixed)
            {
                continue;
            }

            (double turns, double slides) = joint.Slides ? (0, 1) : (1, 0);
            double angle = turns * state[k];
            double slide = slides * state[k];
            double turnRate = turns * state[count + k];
            double slideRate = slides * state[count + k];
            k++;

            Vector3d axis = ToVector(Sandwich(rotation, Pure(joint.Axis)));
            angular += turnRate * axis;
            atBase += turnRate * Vector3d.Cross(translation, axis) + slideRate * axis;

            (double sin, double cos) = Math.SinCos(angle / 2);
            Append(sin * Pure(joint.Axis) + new Quat(0, 0, 0, cos), slide * joint.Axis);
            roundings += 1 + (double.IsFinite(angle) ? Math.Abs(angle) / 4 : 0);
            spin += Math.Abs(turnRate);
            speed += Math.Abs(slideRate);
        }

        Append(ToQuat(chain.Tip.Rotation), chain.Tip.Translation);
        linear = atBase + Vector3d.Cross(angular, translation);
    }

    private Sizes Magnitudes =>
        new(roundings, roundings * totalTranslation, roundings * spin, roundings * (spin * totalTranslation + speed));

    /// <summary>
    /// Writes the motion as <see cref="MotionLayout"/> has it. q and −q are one rotation, so it takes the sign that
    /// lies nearer to <paramref name="like"/>.
    /// </summary>
    public void Write(Representation representation, Quat like, Span<double> values, Span<double> magnitudes)
    {
        Quat signed = rotation.Dot(like) < 0 ? -rotation : rotation;
        Numbers numbers = new(values, magnitudes);
        switch (representation)
        {
            case Representation.Matrix:
                WriteMatrices(ref numbers);
                break;
            case Representation.Quaternion:
                numbers.Add(signed, Magnitudes.Rotation);
                numbers.Add(translation, Magnitudes.Translation);
                numbers.Add(angular, Magnitudes.Angular);
                numbers.Add(linear, Magnitudes.Linear);
                break;
            default:
                Hyper motion = ToHyper(signed, translation, angular, linear);
                numbers.Add(motion.A, Magnitudes.Rotation);
                numbers.Add(motion.B, Magnitudes.Translation);
                numbers.Add(motion.C, Magnitudes.Angular);
                numbers.Add(motion.D, Magnitudes.Linear);
                break;
        }
    }

    private void Append(Quat turn, Vector3d shift)
    {
        translation += ToVector(Sandwich(rotation, Pure(shift)));
        rotation *= turn;
        totalTranslation += shift.Length;
    }

    private void WriteMatrices(ref Numbers numbers)
    {
        Matrix3d matrix = ToMatrix(rotation);
        Matrix3d columns = matrix.Transpose();
        Matrix3d rate = new Matrix3d(
            Vector3d.Cross(angular, columns.Row0),
            Vector3d.Cross(angular, columns.Row1),
            Vector3d.Cross(angular, columns.Row2)
        ).Transpose();
        numbers.Add(matrix, Magnitudes.Rotation, translation, Magnitudes.Translation);
        numbers.Add(rate, Magnitudes.Angular, linear, Magnitudes.Linear);
    }

    private readonly record struct Sizes(double Rotation, double Translation, double Angular, double Linear);

    /// <summary>Fills a result's numbers and their magnitudes in order.</summary>
    private ref struct Numbers(Span<double> values, Span<double> magnitudes)
    {
        private readonly Span<double> values = values;
        private readonly Span<double> magnitudes = magnitudes;
        private int count;

        public void Add(double value, double magnitude)
        {
            values[count] = value;
            magnitudes[count] = magnitude;
            count++;
        }

        public void Add(Vector3d vector, double magnitude)
        {
            Add(vector.X, magnitude);
            Add(vector.Y, magnitude);
            Add(vector.Z, magnitude);
        }

        public void Add(Quat quat, double magnitude)
        {
            Add(ToVector(quat), magnitude);
            Add(quat.W, magnitude);
        }

        public void Add(Matrix3d linear, double linearMagnitude, Vector3d shift, double shiftMagnitude)
        {
            Add(linear.Row0, linearMagnitude);
            Add(shift.X, shiftMagnitude);
            Add(linear.Row1, linearMagnitude);
            Add(shift.Y, shiftMagnitude);
            Add(linear.Row2, linearMagnitude);
            Add(shift.Z, shiftMagnitude);
        }
    }
}
