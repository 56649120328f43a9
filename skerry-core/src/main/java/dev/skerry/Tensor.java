package dev.skerry;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The quadratic or cubic stiffness of a {@link Structure}: a restoring force Tᵢⱼₖ qⱼ qₖ or Tᵢⱼₖₗ qⱼ
 * qₖ qₗ on coordinate i, summed over all entries. Immutable.
 */
public final class Tensor {
  private static final int MOST_TERMS = 200_000;

  private final int size;
  private final Map<List<Integer>, Double> terms;

  private Tensor(Builder builder) {
    size = builder.size;
    terms = Collections.unmodifiableMap(new LinkedHashMap<>(builder.terms));
  }

  /** A zero tensor for this many coordinates, to be assembled. */
  public static Builder builder(int size) {
    return new Builder(size);
  }

  /** The number of coordinates. */
  public int size() {
    return size;
  }

  /** The terms, by the coordinate that is acted on and then the factors in rising order. */
  public Map<List<Integer>, Double> terms() {
    return terms;
  }

  /** Assembles a tensor. Every method throws {@link InvalidStudyException} on bad input. */
  public static final class Builder {
    private final int size;
    private final Map<List<Integer>, Double> terms = new LinkedHashMap<>();

    private Builder(int size) {
      this.size = size;
    }

    /** Adds to the entry with these three or four indices, which count from zero. */
    public Builder add(int[] indices, double value) {
      if (indices.length < 3 || indices.length > 4) {
        throw fault("an entry has three indices if it is quadratic, and four if it is cubic");
      }
      if (Arrays.stream(indices).anyMatch(index -> index < 0 || index >= size)) {
        throw fault(place(indices) + " lies outside the " + size + " coordinates");
      }
      if (!Double.isFinite(value)) {
        throw fault(place(indices) + " is " + value + "; every entry must be a finite number");
      }
      if (value != 0) {
        int[] sorted = indices.clone();
        Arrays.sort(sorted, 1, sorted.length);
        terms.merge(Arrays.stream(sorted).boxed().toList(), value, Double::sum);
      }
      if (terms.size() > MOST_TERMS) {
        throw fault("the tensor is over the limit of " + MOST_TERMS + " terms; reduce the model");
      }
      return this;
    }

    /** The tensor so far. */
    public Tensor build() {
      return new Tensor(this);
    }

    private static String place(int[] indices) {
      return "the entry " + Arrays.stream(indices).mapToObj(index -> index + 1L).toList();
    }

    private static InvalidStudyException fault(String reason) {
      return new InvalidStudyException("model.tensors", reason);
    }
  }
}
